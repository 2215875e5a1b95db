"""The example requests, which also serve as the examples in the OpenAPI document."""

from pathlib import Path
from typing import Any

import orjson

_PACKAGE = Path(__file__).parent
_FOLDERS = (_PACKAGE / "example_requests", _PACKAGE.parent / "examples")  # a wheel, a checkout


def example_request(name: str) -> Any:
    """Load the example request `name`.json, from the package or from the source tree."""
    folder = next(folder for folder in _FOLDERS if folder.is_dir())
    return orjson.loads((folder / f"{name}.json").read_bytes())
