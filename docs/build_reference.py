"""Write python-reference.md from the docstrings of the public names.

Run it from the project's root: `python -m docs.build_reference`.
"""

import dataclasses
import importlib
import inspect
import re
from collections.abc import Iterator
from functools import cached_property
from itertools import groupby
from pathlib import Path
from types import UnionType
from typing import Annotated, Any, get_args, get_origin, get_type_hints

REFERENCE = Path(__file__).with_name("python-reference.md")
# A name that two packages offer is described under the first.
PACKAGES = (
    "kde",
    "integrity",
    "integrity.reliability",
    "integrity.overhaul",
    "integrity.inspection",
    "integrity.corrosion",
    "integrity.life",
    "integrity.line",
)
_INTRODUCTION = """\
# Python reference

Every public name, from its docstring. [From Python](python.md) is the introduction. To change this
page, edit the docstring and run `python -m docs.build_reference`.

Quantities are in MPa, mm and °C unless a name ends in another unit, and pressures are gauge. The
ranges are those that the API enforces; from Python, keeping within them is up to the caller. The
examples leave out `import numpy as np`, and the imports of the public names that they use."""
_SECTION = re.compile(r"^(\w[\w ]*)\n-{3,}\n", re.MULTILINE)
_TABLE_HEADS = {"Parameters": "Parameter", "Returns": "Result", "Raises": "Error"}
_LINE_WIDTH = 100


def public_names() -> Iterator[tuple[str, str, Any]]:
    """Yield each package, name and object in `__all__`, with a package's functions first."""
    for package in PACKAGES:
        module = importlib.import_module(package)
        named = {name: getattr(module, name) for name in module.__all__}
        for name in sorted(named, key=lambda name: (not inspect.isfunction(named[name]), name)):
            yield package, name, named[name]


def sections_of(thing: Any) -> dict[str, str]:
    """Split a numpydoc docstring by its headings. The text before the first has the key ""."""
    opening, *rest = _SECTION.split(inspect.getdoc(thing) or "")
    headed = zip(["", *rest[::2]], [opening, *rest[1::2]], strict=True)
    return {heading: text.strip() for heading, text in headed}


def entries_of(section: str) -> list[tuple[str, str]]:
    """Split a section such as Parameters into its unindented lines, each with its description."""
    entries = (entry.partition("\n") for entry in re.split(r"\n+(?=\S)", section))
    return [(head, " ".join(text.split())) for head, _, text in entries]


def reference() -> str:
    """Render the whole page as Markdown."""
    contents, blocks = [], []
    homes: dict[int, str] = {}
    for package, names in groupby(public_names(), key=lambda found: found[0]):
        blocks.append(f"## `{package}`")
        links = []
        for _, name, thing in names:
            path = f"{package}.{name}"
            home = homes.setdefault(id(thing), path)
            links.append(f"[`{name}`](#{home.replace('.', '').lower()}{_suffix(thing)})")
            blocks.append(f"### `{path}`{_suffix(thing).replace('-', ' ')}")
            blocks += _described(name, thing) if home == path else [f"The same as `{home}`."]
        contents.append((f"`{package}`", ", ".join(links)))
    return "\n\n".join([_INTRODUCTION, _table(("Package", "Names"), contents), *blocks]) + "\n"


def _suffix(thing: Any) -> str:
    """Keep the anchors of `Forecast` and `forecast` apart."""
    return "-class" if inspect.isclass(thing) else ""


def _described(name: str, thing: Any) -> list[str]:
    if isinstance(thing, UnionType):
        return [" or ".join(f"`{kind.__name__}`" for kind in get_args(thing)) + "."]
    blocks = []
    if inspect.isfunction(thing) or dataclasses.is_dataclass(thing):
        # Not marked as Python, or ruff would reformat the page and make it stale.
        blocks.append(f"```text\n{_signature(name, thing)}\n```")
    for heading, text in sections_of(thing).items():
        if heading in _TABLE_HEADS:
            rows = [(_term(head), meaning) for head, meaning in entries_of(text)]
            blocks.append(_table((_TABLE_HEADS[heading], "Meaning"), rows))
        else:
            blocks += [f"**{heading}**", _prose(text)] if heading else [_prose(text)]
    if inspect.isclass(thing) and (members := [*_fields(thing), *_methods(thing)]):
        blocks.append(_table(("Member", "Meaning"), members))
    return blocks


def _signature(name: str, thing: Any) -> str:
    """Write a call with its defaults. Annotations print differently in each version of NumPy."""
    arguments = _arguments(thing)
    if len(line := f"{name}({', '.join(arguments)})") <= _LINE_WIDTH:
        return line
    return "\n".join([f"{name}(", *(f"    {argument}," for argument in arguments), ")"])


def _arguments(thing: Any) -> list[str]:
    written: list[str] = []
    for parameter in inspect.signature(thing).parameters.values():
        is_starred = any(argument.startswith("*") for argument in written)
        if parameter.kind == parameter.KEYWORD_ONLY and not is_starred:
            written.append("*")
        if inspect.isfunction(parameter.default):  # its repr holds an address
            written.append(f"{parameter.name}=...")
        elif parameter.name != "self":
            written.append(str(parameter.replace(annotation=parameter.empty)))
    return written


def _fields(cls: type) -> Iterator[tuple[str, str]]:
    for name, hint in get_type_hints(cls, include_extras=True).items():
        if get_origin(hint) is Annotated and not name.startswith("_"):
            yield f"`{name}`", get_args(hint)[1]


def _methods(cls: type) -> Iterator[tuple[str, str]]:
    """Yield the documented methods and properties. An override is described on its base class."""
    for name, member in vars(cls).items():
        if name.startswith("_"):
            continue
        if isinstance(member, property | cached_property):
            term, text = name, member.__doc__
        elif inspect.isroutine(method := getattr(cls, name)):
            term, text = f"{name}({', '.join(_arguments(method))})", method.__doc__
        else:
            continue
        if text:
            yield f"`{term}`", " ".join(text.partition(">>>")[0].split())


def _term(head: str) -> str:
    name, _, kind = head.partition(" : ")
    return f"`{name}` ({kind})" if kind else f"`{name}`"


def _prose(text: str) -> str:
    return "\n\n".join(
        f"```pycon\n{paragraph}\n```" if paragraph.startswith(">>>") else paragraph
        for paragraph in text.split("\n\n")
    )


def _table(heads: tuple[str, str], rows: list[tuple[str, str]]) -> str:
    lines = [" | ".join(cell.replace("|", r"\|") for cell in row) for row in [heads, *rows]]
    return "\n".join([f"| {lines[0]} |", "|---|---|", *(f"| {line} |" for line in lines[1:])])


if __name__ == "__main__":
    REFERENCE.write_text(reference(), encoding="utf-8", newline="\n")
