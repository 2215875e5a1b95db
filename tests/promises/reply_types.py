"""The JSON types that each release's OpenAPI document gave to the fields of its replies.

`python -m tests.promises.reply_types RELEASE openapi.yaml` adds a release to reply_types.txt.
Each line there holds a field, its types, and the releases that described it so.
"""

import sys
from collections import defaultdict
from pathlib import Path

import yaml

RECORD = Path(__file__).with_name("reply_types.txt")
ANY = frozenset({"array", "boolean", "integer", "null", "number", "object", "string"})


def described(document):
    """Map each field of a JSON reply to its types. `[]` is a list's item, and `.*` any member."""
    found = defaultdict(set)

    def resolved(part):
        if "$ref" not in part:
            return part
        _, _, section, name = part["$ref"].split("/")
        return document["components"][section][name]

    def visit(schema, path, seen):
        if reference := schema.get("$ref"):
            if reference in seen:
                found[path].add("object")
            else:
                visit(resolved(schema), path, {*seen, reference})
            return
        choices = [part for key in ("allOf", "oneOf", "anyOf") for part in schema.get(key, ())]
        for part in choices:
            visit(part, path, seen)
        types = schema.get("type", () if choices else ANY)
        found[path].update([types] if isinstance(types, str) else types)
        for name, part in schema.get("properties", {}).items():
            visit(part, f"{path}.{name}", seen)
        for key, step in ("items", "[]"), ("additionalProperties", ".*"):
            if isinstance(schema.get(key), dict):
                visit(schema[key], path + step, seen)

    for path, item in document["paths"].items():
        for method in item.keys() - {"parameters"}:
            for status, reply in item[method]["responses"].items():
                name = "refusal" if status == "default" else f"{method.upper()} {path} reply"
                for media, content in resolved(reply).get("content", {}).items():
                    if media in ("application/json", "application/problem+json"):
                        visit(content["schema"], name, set())
    return {field: frozenset(types) for field, types in found.items()}


def worded(types):
    return "any" if types == ANY else " ".join(sorted(types))


def released():
    """Map each field and its types to the releases that described it so."""
    lines = (line.split("\t") for line in RECORD.read_text(encoding="utf-8").splitlines())
    return {
        (field, ANY if types == "any" else frozenset(types.split())): releases.split()
        for field, types, releases in lines
    }


def changes(promised, today):
    """List each (field, types then, types today) that differ. A field that is gone has none."""
    return {
        (field, worded(types), worded(today.get(field, ())))
        for field, types in promised
        if today.get(field) != types
    }


def add_release(release, document):
    record = released()
    for key in described(document).items():
        if release not in record.setdefault(key, []):
            record[key].append(release)
    lines = (
        f"{field}\t{worded(types)}\t{' '.join(releases)}\n"
        for (field, types), releases in record.items()
    )
    RECORD.write_text("".join(sorted(lines)), encoding="utf-8")


if __name__ == "__main__":
    add_release(sys.argv[1], yaml.safe_load(Path(sys.argv[2]).read_text(encoding="utf-8")))
