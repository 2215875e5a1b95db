"""Block diagrams, and targets shared among parts."""

from typing import Any, cast

from marshmallow import ValidationError, fields

from integrity import line
from integrity.findings import require
from integrity.line.allocation import AllocationMethod
from integrity.line.systems import GroupKind, SeriesFormula
from service.schemas import fields as f

MAX_BLOCKS, MAX_DEPTH, _MAX_IN_GROUP = 1000, 12, 200
_REFERENCE = {"allOf": [{"$ref": "#/components/schemas/Block"}]}


class BlockField(fields.Field[Any]):
    """A field that loads one block of a reliability block diagram, recursively.

    One schema serves every depth; a nested field would build a new one for each.
    """

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        return _BLOCK.load(value)


class SystemField(BlockField):
    """A field that loads a whole block diagram, once its size and depth are within limits."""

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        level, count = [value], 1
        for _depth in range(MAX_DEPTH):
            level = [block for part in level for block in _inner_blocks(part)]
            if (count := count + len(level)) > MAX_BLOCKS:
                break
        if level:
            raise ValidationError(
                f"Is over the limit of {MAX_BLOCKS:,} blocks or {MAX_DEPTH} levels."
            )
        return _BLOCK.load(value)


def _inner_blocks(block: Any) -> list[Any]:
    if not isinstance(block, dict):
        return []
    lists = [block.get(kind) for kind in ("series", "parallel", "standby")]
    lists.append(voting.get("blocks") if isinstance(voting := block.get("k_of_n"), dict) else None)
    return [inner for blocks in lists if isinstance(blocks, list) for inner in blocks]


def _blocks(description: str, default: Any = None) -> f.Field:
    return f.items(description, BlockField(metadata=_REFERENCE), 1, _MAX_IN_GROUP, default)


class VotingSchema(f.RequestSchema):
    """The JSON of a k-out-of-n group: its blocks, and how many of them must work."""

    k = f.integer("How many must work.", 1, _MAX_IN_GROUP)
    blocks = _blocks("All that there are.", f.REQUIRED)


class WeibullLifeSchema(f.RequestSchema):
    """The JSON of a part's Weibull life: its shape, and its scale in years."""

    shape = f.number("Above 1 the part wears out.", 0.1, 100)
    scale_years = f.number("The age by which 63% have failed.", 1e-6, 1e15)


class BlockSchema(f.RequestSchema):
    """The JSON of one block in a reliability diagram: a single part, or a group of blocks."""

    name = f.text("Your own name for it.", None)
    series = _blocks("All must work.")
    parallel = _blocks("One must work; all run at once.")
    standby = _blocks("Each takes over when the one before it fails.")
    k_of_n = f.nested("Some must work.", VotingSchema, None)
    rate_per_year = f.number("A constant failure rate.", 0, 1e6, None)
    weibull = f.nested("A life that follows a Weibull distribution.", WeibullLifeSchema, None)
    reliability = f.number("Over the whole period.", 0, 1, None)
    failure_probability = f.number("The same, but precise when it is small.", 0, 1, None)

    def build(self, data: dict[str, Any]) -> line.Element | line.Group:
        """Build a part or a group from the one field that says which it is."""
        name = data.pop("name", None)
        require(len(data) == 1, "", f"Give exactly one of: {', '.join(list(self.fields)[1:])}.")
        ((kind, value),) = data.items()
        if kind == "k_of_n":
            return line.Group("k_of_n", name=name, **value)
        if isinstance(value, list):
            return line.Group(cast("GroupKind", kind), value, name=name)
        if kind == "weibull":
            return line.Element(None, value["shape"], value["scale_years"], name=name)
        return line.Element(name=name, **data)


_BLOCK = BlockSchema()


def _years() -> f.Field:
    return f.number("The period.", 1e-6, 1000, 1.0)


class SystemRequest(f.CalculationSchema):
    """The request for the reliability of a block diagram over a period."""

    years = _years()
    system = SystemField(
        **f.options("A group of blocks, or one element.", f.REQUIRED, **_REFERENCE)
    )
    series_formula = f.choice("chain approximates correlated parts.", SeriesFormula, "product")


class SubsystemSchema(f.RequestSchema):
    """The JSON of a part that gets a share of a reliability target."""

    builds = line.Subsystem
    name = f.text("Your own name for it.", None)
    rate_per_year = f.number("Its present failure rate.", 0, 1e6, None)


class AllocationRequest(f.CalculationSchema):
    """The request to share a system's reliability target among parts in series."""

    years = _years()
    target = f.number("The whole system's reliability over the period.", 1e-6, 1 - 1e-15)
    elements = f.objects("Parts in series.", SubsystemSchema, 1, MAX_BLOCKS)
    method = f.choice("By present rates, or the same for all.", AllocationMethod, "weighted")
