"""Synthetic files past the limits on size, most of them small until unpacked."""

from tests.workbooks import raw_ods, raw_xlsx

NUMBER = "<c><v>1</v></c>"
OVERSIZED = {
    "repeated ODS rows": lambda: raw_ods(1_000_000, 900),
    "cells with no reference": lambda: raw_xlsx(
        f"<row>{NUMBER * 999}</row>{'<row/>' * 200_000}<row>{NUMBER}</row>"
    ),
    "a far row with no cell reference": lambda: raw_xlsx(
        f'<row>{NUMBER * 900}</row><row r="1000000">{NUMBER}</row>'
    ),
    "a long shared text": lambda: raw_xlsx(
        '<row><c t="s"><v>0</v></c></row>' * 100_000, "x" * 30_000
    ),
    "one line": lambda: b"ab," * 21_000_000,
    "one row over many lines": lambda: b'"a\n",' * 12_000_000,
    "too many rows": lambda: b"1\n" * 30_000_000,
    "too many cells": lambda: (b"12," * 900 + b"\n") * 23_000,
}
