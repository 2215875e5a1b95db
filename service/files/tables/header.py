"""Which rows at the top of a table name its columns."""

import re
from dataclasses import dataclass

from integrity.units import length_unit, pressure_unit, temperature_unit
from service.files.tables.words import plain, tidy

_VALUE = re.compile(
    r"[-+−]?[.,]?\d[\d\s.,'’:/%eETZ+-]*([AaPp][Mm])?|\d{1,2}\.?[- ][\w.]{3,12}[- ]\d{2}.*"
    r"|.*\d\d.*\b\d\d?:\d\d.{0,20}"
)
_MOST_SUBTITLES = 3


@dataclass(frozen=True)
class Header:
    """A table's column titles, the row that they are in, and where its data starts."""

    titles: list[str]
    subtitles: list[str]
    """What the rows between the titles and the data say, such as units."""
    row_number: int | None
    data_start: int


def holds_values(row: list[str]) -> bool:
    """Tell whether any cell of a row looks like a number, a date or a time."""
    return any(_VALUE.fullmatch(tidy(cell)) for cell in row if len(cell) < 60)


def _is_unit(cell: str) -> bool:
    word = plain(cell)
    return (
        bool(pressure_unit(word) or temperature_unit(word) or length_unit(word))
        or word.strip("([])") == "%"
    )


def _is_unit_row(row: list[str], words: re.Pattern[str]) -> bool:
    return any(map(_is_unit, row)) and not any(
        words.search(plain(cell)) for cell in row if len(cell) > 12
    )


def find_header(head: list[list[str]], words: re.Pattern[str]) -> tuple[int | None, int]:
    """Find the header: the row just above values that has the most known words.

    Returns its index in `head`, or None, and its count of known words.
    """
    filled = [i for i, row in enumerate(head) if any(map(str.strip, row))]
    is_note = {i: bool(re.match(r"#\s*\w", head[i][0])) for i in filled}
    is_data = {i: holds_values(head[i]) and not is_note[i] for i in filled}
    widest = max((len(head[i]) for i in filled if is_data[i]), default=0)
    best: tuple[bool, int, int, int] | None = None
    for place, i in enumerate(filled):
        below = [j for j in filled[place + 1 :] if not is_note[j]][: _MOST_SUBTITLES + 1]
        if is_data[i] or (below and not any(is_data[j] for j in below)):
            continue
        cells = [plain(cell) for cell in head[i] if cell.strip()]
        if best and _is_unit_row(head[i], words) and len(head[-best[3]]) >= len(cells):
            continue
        hits = sum(bool(words.search(cell)) for cell in cells)
        if hits or not any(is_data[j] for j in filled[:place]):
            # A note is the header only where it alone fits the data, as in "# time,pressure".
            is_plain = not is_note[i] and (hits > 0 or len(head[i]) >= widest)
            score = (is_plain, hits, len(cells), -i)
            best = max(best, score) if best else score
    return (-best[3], best[1]) if best else (None, 0)


def read_header(head: list[list[str]], words: re.Pattern[str]) -> Header:
    """Read the column titles from a table's first rows, with any rows of units under them."""
    place, _ = find_header(head, words)
    if place is None:
        blanks = [""] * max(map(len, head), default=0)
        return Header(blanks, blanks, None, 0)
    titles = [tidy(title[:300]) for title in head[place]]
    titles[0] = re.sub(r"^#\s*(?=\w)", "", titles[0])
    start, below = place + 1, []
    while start < len(head) and not holds_values(head[start]):
        if any(map(str.strip, head[start])) and not head[start][0].startswith("#"):
            below.append(head[start])
        start += 1
    if start == len(head) or len(below) > _MOST_SUBTITLES:
        start, below = place + 1, []
    subtitles = [
        ") (".join(filter(None, (tidy(_cell(row, i)[:60]) for row in below)))
        for i in range(len(titles))
    ]
    return Header(
        _told_apart(titles, head[place - 1] if place else []), subtitles, place + 1, start
    )


def _cell(row: list[str], place: int) -> str:
    return row[place] if place < len(row) else ""


def _told_apart(titles: list[str], above: list[str]) -> list[str]:
    """Prefix repeated titles with their group's name from the merged cell above them."""
    names = [tidy(_cell(above, i)[:100]) for i in range(len(titles))]
    groups = [next(filter(None, reversed(names[: i + 1])), "") for i in range(len(names))]
    if sum(bool(cell.strip()) for cell in above) < 2:
        return titles
    return [
        f"{group} {title}".strip() if title and titles.count(title) > 1 else title
        for group, title in zip(groups, titles, strict=True)
    ]
