"""Everything a program can depend on, one name a line.

`python -m tests.promises.surface` adds today's names to released.txt. Run it at a release.
"""

import dataclasses
import importlib
import inspect
import tempfile
from pathlib import Path

import click

from service.app import create_app
from service.cli import main
from service.settings import open_database

RELEASED = Path(__file__).with_name("released.txt")
PACKAGES = [
    "kde",
    "integrity",
    *(
        f"integrity.{name}"
        for name in ("reliability", "overhaul", "corrosion", "inspection", "life", "line")
    ),
]


def released():
    return set(RELEASED.read_text(encoding="utf-8").splitlines())


def current(app):
    document = app.test_client().get("/openapi.json").json
    return {*routes(app), *fields(document), *flags(main, "pipemargin"), *python_names()}


def routes(app):
    for rule in app.url_map.iter_rules():
        for method in rule.methods - {"HEAD", "OPTIONS"}:
            yield f"route {method} {rule.rule}"


def fields(document):
    def inside(schema, path, seen):
        if reference := schema.get("$ref"):
            if reference not in seen:
                target = document["components"]["schemas"][reference.rpartition("/")[2]]
                yield from inside(target, path, {*seen, reference})
            return
        yield from (f"{path}={value}" for value in schema.get("enum", ()))
        for name, part in schema.get("properties", {}).items():
            yield f"{path}.{name}"
            yield from inside(part, f"{path}.{name}", seen)
        parts = [schema.get("items"), schema.get("additionalProperties")]
        parts += [part for key in ("allOf", "oneOf", "anyOf") for part in schema.get(key, ())]
        for part in parts:
            if isinstance(part, dict):
                yield from inside(part, path, seen)

    for path, item in document["paths"].items():
        for method, operation in item.items():
            if method == "parameters":
                continue
            route = f"{method.upper()} {path}"
            for parameter in operation.get("parameters", ()):
                yield f"{route} ?{parameter['name']}"
                yield from inside(parameter["schema"], f"{route} ?{parameter['name']}", set())
            bodies = [("body", operation.get("requestBody", {}))]
            bodies += [("reply", reply) for reply in operation["responses"].values()]
            for side, body in bodies:
                for media, content in body.get("content", {}).items():
                    yield f"{route} {side} as {media}"
                    yield from inside(content["schema"], f"{route} {side}", set())


def flags(command, path):
    yield f"command {path}"
    arguments = [p for p in command.params if isinstance(p, click.Argument)]
    yield from (f"command {path} argument {place}" for place in range(len(arguments)))
    for option in set(command.params) - set(arguments):
        yield from (f"command {path} {flag}" for flag in option.opts)
    for name, inner in getattr(command, "commands", {}).items():
        yield from flags(inner, f"{path} {name}")


def python_names():
    for package in PACKAGES:
        try:
            module = importlib.import_module(package)
        except ModuleNotFoundError:
            continue
        for name in module.__all__:
            yield from members(getattr(module, name), f"python {package}.{name}")


def members(thing, path):
    yield path
    if inspect.isroutine(thing) or dataclasses.is_dataclass(thing):
        for place, parameter in enumerate(inspect.signature(thing).parameters.values()):
            if parameter.kind == parameter.POSITIONAL_OR_KEYWORD:
                yield f"{path}({place}: {parameter.name})"
            if parameter.kind in (parameter.POSITIONAL_OR_KEYWORD, parameter.KEYWORD_ONLY):
                yield f"{path}({parameter.name})"
                if parameter.default is not parameter.empty:
                    yield f"{path}({parameter.name} is optional)"
    if inspect.isclass(thing) and thing.__module__.split(".")[0] in PACKAGES:
        for name, member in inspect.getmembers(thing):
            if not name.startswith("_") and not hasattr(Exception, name):
                is_method = inspect.isfunction(member) or inspect.ismethod(member)
                yield from members(member if is_method else None, f"{path}.{name}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        names = current(create_app(open_database(f"sqlite:///{folder}/db")))
    RELEASED.write_text("\n".join(sorted(released() | names)) + "\n", encoding="utf-8")
