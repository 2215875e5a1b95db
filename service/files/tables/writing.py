"""CSV for spreadsheets."""

import csv
import io
from collections.abc import Mapping, Sequence


def write_csv(columns: Mapping[str, Sequence[object]]) -> str:
    """Format named columns as CSV text.

    None and NaN become empty cells, and no text becomes a formula.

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


def write_xlsx(sheets: Mapping[str, Mapping[str, Sequence[object]]]) -> bytes:
    """Build an XLSX workbook from sheets of named columns.

    Text stays text: none becomes a formula, a link or a number.
    """
    import xlsxwriter

    content = io.BytesIO()
    options = {"in_memory": True, "strings_to_formulas": False, "strings_to_urls": False}
    with xlsxwriter.Workbook(content, options | {"default_date_format": "yyyy-mm-dd"}) as book:
        bold, wrapped = (
            book.add_format({"bold": True}),
            book.add_format({"text_wrap": True, "valign": "top"}),
        )
        for name, columns in sheets.items():
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            for number, (title, cells) in enumerate(columns.items()):
                longest = max((len(cell) for cell in cells if isinstance(cell, str)), default=0)
                sheet.set_column(
                    number,
                    number,
                    min(max(len(title), longest, 10) + 2, 70),
                    wrapped if longest > 68 else None,
                )
                sheet.write_string(0, number, title, bold)
                for row, cell in enumerate(cells, 1):
                    write = sheet.write_string if isinstance(cell, str) else sheet.write
                    write(
                        row,
                        number,
                        round(cell, 6) if isinstance(cell, float) and cell > 1e-3 else cell,
                    )
    return content.getvalue()
