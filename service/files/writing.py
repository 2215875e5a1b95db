"""CSV for spreadsheets."""

import csv
import io
from collections.abc import Mapping, Sequence


def write_csv(columns: Mapping[str, Sequence[object]]) -> str:
    """None and NaN become empty cells, and no text becomes a formula.

    >>> write_csv({"kind": ["=1+1"], "at": [-2.5]}).split()
    ['kind,at', "'=1+1,-2.5"]
    """
    text = io.StringIO()
    writer = csv.writer(text)
    writer.writerow(columns)
    writer.writerows(zip(*(map(_cell, cells) for cells in columns.values()), strict=True))
    return text.getvalue()


def _cell(value: object) -> object:
    if isinstance(value, str):
        return "'" + value if value.lstrip()[:1] in tuple("=+-@＝＋－＠") else value
    return value if value == value else None
