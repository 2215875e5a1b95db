"""What a Sparkplug B host knows of its nodes. It does no input or output of its own."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from typing import Any

from cachetools import LRUCache

from service.files.gateways import sparkplug_payload as wire
from service.files.gateways.samples import TagSample
from service.problems import RefusalError

NAMESPACE = "spBv1.0"
MAX_PAYLOAD_BYTES = 16 * 2**20
_MOST_NODES, _MOST_METRICS = 20_000, 100_000
_KINDS = {4: ("NBIRTH", "NDATA", "NDEATH"), 5: ("DBIRTH", "DDATA", "DDEATH")}  # by topic levels
_OF_THE_PROTOCOL = ("bdSeq", "Node Control/", "Device Control/", "Properties/", "Node Info/")
_GOOD = range(192, 256)  # the specification's 192, and Ignition's kinds of it
_REBIRTH_WAIT_US, _AFTER_BIRTH_US = 5 * 10**6, 10**6


@dataclass
class _Source:
    """A node's own metrics, or those of one of its devices."""

    names: dict[int, str] = field(default_factory=dict)
    """By alias."""
    born: dict[str, tuple[int, str | None]] = field(default_factory=dict)
    """By name: its data type and unit."""


@dataclass
class _Node:
    sources: dict[str, _Source] = field(default_factory=dict)
    """By the start of their tags. Empty unless it is online."""
    birth_number: int | None = None
    sequence: int | None = None
    held: dict[str, tuple[TagSample, int]] = field(default_factory=dict)
    """By tag: the value that holds, and when it was last stored."""
    is_in_step: bool = False
    may_ask_at_us: int = 0


@dataclass(frozen=True)
class SparkplugUpdate:
    """The news in one Sparkplug message: samples, tags gone offline, and any gap before it."""

    samples: list[TagSample] = field(default_factory=list)
    offline_tags: list[str] = field(default_factory=list)
    is_after_gap: bool = False


class SparkplugHost:
    """The state of a Sparkplug B host: each node's aliases, sequence number and last values."""

    def __init__(self) -> None:
        self._nodes: LRUCache[str, _Node] = LRUCache(_MOST_NODES)
        self._wanted_births: set[str] = set()

    def receive(self, topic: str, content: bytes, now_us: int) -> SparkplugUpdate:
        """Decode a birth, data or death message, and update the state of its node.

        A gap in the sequence or an unknown alias queues a request for the node's rebirth.
        """
        levels = topic.split("/")
        if levels[1:2] == ["STATE"] or levels[2:3] in (["NCMD"], ["DCMD"]):
            return SparkplugUpdate()
        if len(levels) not in _KINDS or levels[2] not in _KINDS[len(levels)]:
            raise RefusalError(422, f"The topic is not {NAMESPACE}/group/kind/node[/device].")
        if len(content) > MAX_PAYLOAD_BYTES:
            raise RefusalError(413, f"The message is over {MAX_PAYLOAD_BYTES >> 20} MB.")
        _, group, kind, node_id, *device = levels
        payload = wire.decoded(content)
        if len(payload.metrics) > _MOST_METRICS:
            raise RefusalError(413, f"The message has over {_MOST_METRICS:,} metrics.")
        name = f"{group}/{node_id}"
        prefix = "/".join([name, *device, ""])
        if kind == "NDEATH":
            return SparkplugUpdate(offline_tags=self._mark_offline(name, _birth_number(payload)))
        if kind == "NBIRTH":
            self._nodes[name] = _Node(
                birth_number=_birth_number(payload),
                is_in_step=True,
                may_ask_at_us=now_us + _AFTER_BIRTH_US,
            )
            self._wanted_births.discard(name)
        node = self._nodes.setdefault(name, _Node())
        is_after_gap = node.sequence is not None and payload.seq != (node.sequence + 1) % 256
        node.sequence = payload.seq
        samples, offline = [], []
        if kind == "DDEATH":
            offline = _forget(node, prefix)
        else:
            if kind.endswith("BIRTH"):
                _forget(node, prefix)
                node.sources[prefix] = _born(payload)
            samples = list(_samples(node, prefix, payload, now_us))
        is_unborn = kind != "DDEATH" and not {prefix, f"{name}/"} <= node.sources.keys()
        if is_after_gap or is_unborn or any(each.fault == "unknown_alias" for each in samples):
            node.is_in_step = False
            self._wanted_births.add(name)
        return SparkplugUpdate(samples, offline, is_after_gap)

    def _mark_offline(self, name: str, birth_number: int | None) -> list[str]:
        """Forget a node that has died, and return its tags.

        A broker may deliver an old session's will after the new session's birth.
        """
        node = self._nodes.get(name)
        if node is None or node.birth_number not in (None, birth_number):
            return []
        self._nodes[name] = _Node()
        self._wanted_births.discard(name)
        return [
            prefix + metric for prefix, source in node.sources.items() for metric in source.born
        ]

    def lose_contact(self) -> None:
        """Forget all nodes after a lost connection, and queue requests for their rebirth.

        Whatever was sent meanwhile is gone, so every node must say all again.
        """
        self._wanted_births |= {name for name, node in self._nodes.items() if node.sources}
        self._nodes.clear()

    def expect(self, tags: Iterable[str]) -> None:
        """Queue a request for the rebirth of each unheard node that these tags belong to.

        A node that was born before we listened, and has had no change, has said nothing yet.
        """
        names = {"/".join(levels[:2]) for tag in tags if len(levels := tag.split("/")) > 2}
        self._wanted_births |= {n for n in names - {*self._nodes} if not {*n} & {"#", "+"}}

    def rebirth_requests(self, now_us: int) -> Iterator[tuple[str, bytes]]:
        """Yield the topic and payload of each request for a rebirth that is due now."""
        for name in sorted(self._wanted_births):
            node = self._nodes.setdefault(name, _Node())
            if now_us >= node.may_ask_at_us:
                self._wanted_births.discard(name)
                node.may_ask_at_us = now_us + _REBIRTH_WAIT_US
                topic = f"{NAMESPACE}/{name.replace('/', '/NCMD/')}"
                yield topic, wire.rebirth_request(now_us // 1000)

    def held_values(self, every_us: dict[str, int], now_us: int) -> list[TagSample]:
        """Repeat the last value of each tag whose interval has passed, stamped with now.

        Nodes send a value only when it changes, so a steady one would look like silence.
        """
        samples = []
        for tag, interval in every_us.items():
            node = self._nodes.get("/".join(tag.split("/")[:2]))
            if node and node.is_in_step and tag in node.held:
                sample, stored_us = node.held[tag]
                if now_us - stored_us >= interval:
                    node.held[tag] = sample, now_us
                    samples.append(sample._replace(time=now_us))
        return samples


def _birth_number(payload: Any) -> int | None:
    numbers = (m.long_value or m.int_value for m in payload.metrics if m.name == b"bdSeq")
    return next(numbers, None)


def _forget(node: _Node, prefix: str) -> list[str]:
    """Drop a node's or a device's metrics, and return the tags that it had."""
    tags = [prefix + name for name in node.sources.pop(prefix, _Source()).born]
    for tag in tags:
        node.held.pop(tag, None)
    return tags


def _leaves(name: str, metric: Any) -> Iterator[tuple[str, Any]]:
    """Yield the metric, or else the members of its template, named as folders are."""
    if not metric.HasField("template_value"):
        yield name, metric
    elif not metric.template_value.is_definition:
        for member in metric.template_value.metrics:
            yield from _leaves(f"{name}/{wire.text_of(member.name)}", member)


def _unit_of(metric: Any) -> str | None:
    unit = wire.properties_of(metric).get(b"engunit")
    return None if unit is None else wire.text_of(unit.string_value) or None


def _born(payload: Any) -> _Source:
    source = _Source()
    for metric in payload.metrics:
        name = wire.text_of(metric.name)
        if name and metric.HasField("alias"):
            # Some nodes give every metric the same alias, which then names none.
            source.names[metric.alias] = "" if metric.alias in source.names else name
        for leaf_name, leaf in _leaves(name, metric):
            source.born[leaf_name] = leaf.datatype, _unit_of(leaf)
    return source


def _samples(node: _Node, prefix: str, payload: Any, now_us: int) -> Iterator[TagSample]:
    source = node.sources.get(prefix) or _Source()
    for metric in payload.metrics:
        by_alias = source.names.get(metric.alias) if metric.HasField("alias") else None
        if not (name := wire.text_of(metric.name) or by_alias):
            value = wire.value_of(metric, metric.datatype)
            yield TagSample(f"{prefix}alias {metric.alias}", value, fault="unknown_alias")
        elif not name.startswith(_OF_THE_PROTOCOL):
            for leaf_name, leaf in _leaves(name, metric):
                is_past = leaf.is_historical or metric.is_historical
                time = leaf.timestamp or metric.timestamp or (0 if is_past else payload.timestamp)
                datatype, unit = source.born.get(leaf_name, (leaf.datatype, None))
                quality = wire.properties_of(leaf).get(b"quality")
                code = _GOOD[0] if quality is None else quality.int_value or quality.long_value
                sample = TagSample(
                    tag=prefix + leaf_name,
                    value=wire.value_of(leaf, datatype),
                    time=time if time or is_past else None,
                    flag=str(code),
                    is_good=code in _GOOD,
                    unit=_unit_of(leaf) or unit,
                    fault="transient" if leaf.is_transient else None,
                )
                if leaf_name in source.born and not is_past:
                    _hold(node, sample, now_us)
                yield sample


def _hold(node: _Node, sample: TagSample, now_us: int) -> None:
    if sample.is_good and sample.value is not None and not sample.fault:
        node.held[sample.tag] = sample, now_us
    else:
        node.held.pop(sample.tag, None)
