"""Output that any console can show, whatever its code page."""

import codecs
import io
import sys
import unicodedata
from typing import Any

import click

_HANDLER = "pipemargin"
_PLAINER = {
    "×": "x", "≥": ">=", "≤": "<=", "±": "+/-", "−": "-", "–": "-", "—": "-", "°": " deg", "•": "*",
    "“": '"', "”": '"', "’": "'", "·": "*", "→": "->", "σ": "sigma", "β": "beta", "ψ": "psi",
}  # fmt: skip


def _plainly(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError)
    spelled = (
        _PLAINER.get(letter)
        or unicodedata.normalize("NFKD", letter).encode("ascii", "ignore").decode()
        or "?"
        for letter in error.object[error.start : error.end]
    )
    return "".join(spelled), error.end


class ConsoleGroup(click.Group):
    """A click group that spells out the characters that the console's encoding lacks.

    That holds in help and errors too.
    """

    def main(self, *arguments: Any, **options: Any) -> Any:
        """Set the fallback spelling on stdout and stderr, then run the command."""
        codecs.register_error(_HANDLER, _plainly)
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors=_HANDLER)
        return super().main(*arguments, **options)
