"""Rows of a laboratory's file that hold no coupon."""

import re
from collections.abc import Callable

import numpy as np

from integrity.grades import GRADE_SMYS_MPA
from kde.arrays import Array, Mask
from service.files.columns.meanings import STRENGTH
from service.files.tables.skips import Skips
from service.files.tables.table import Column
from service.files.tables.words import plain

TENSILE = (
    r"tens|\bult|\b(fu|su|u?ts|rm)\b|σ ?[вbu]|break|ruptur|rotura|rottura|tracci|traction|zugfest|"
    r"прочност|міцност|временн|抗拉"
)
_SUMMARY = re.compile(
    r"(mean|median|average|avg|st\.? ?d\w*|standard dev\w*|sd|cov|cv|min(imum)?|max(imum)?|total|"
    r"sum|count|"
    r"range|variance|средн\w*|середн\w*|медиан\w*|мин\w*|макс\w*|итог\w*|mittel\w*|media|promedio|moyenne)"
    r"( (value|dev\w*|значение))?\W*"
)
_SPECIFICATION = re.compile(
    r"\bspec(s|ified|ification)?\b|requir|\blimits?\b|nominal|\bsm[yt]s\b|accept|need|target|\bsoll|треб|норм|"
    r"не менее|especific|requer|exigid|要求|标准|规定|\b(min|max)(imum)?\W*$"
)
# A remark with one of these judges a coupon against the specification, and is not one itself.
_VERDICT = re.compile(
    r"\b(below|under|above|over|not|non|out|off|within|meets?|in|to|near|low|ok|accepted|unacceptable|acceptable|"
    r"не(?! менее)|ниже|выше|в|no|bajo|fuera|debajo|dentro|unter|nicht)\b|fail|reject|pass|"
    r"соответ|брак|cumple|<|不|低于|符合|合格"
)


def skip_by_labels(skips: Skips, labels: list[Column], values: Array) -> None:
    """Skip the rows whose labels show them to be no coupons, such as a mean or a limit.

    The first column of labels names the rows. A row with a name there is a coupon, whatever its
    remark.
    """
    is_named = np.zeros(values.size, bool)
    for label in labels:
        _skip_by_label(skips, label, values, is_named)
        if label is labels[0] and len(set(label.cells)) > 0.8 * values.size:
            is_named = label.cells.each(lambda cell: bool(cell.strip()), bool)


def _skip_by_label(skips: Skips, label: Column, values: Array, is_named: Mask) -> None:
    texts = [plain(cell) for cell in label.cells]

    def rows(test: Callable[[str], object]) -> Mask:
        return np.array([bool(test(text)) for text in texts])

    skips.skip("summary", rows(_SUMMARY.fullmatch) & ~is_named, label.cells)
    # A word that nearly every row has, such as "accepted", marks no row as special.
    if 2 * (
        is_limit := rows(_SPECIFICATION.search) & ~rows(_VERDICT.search) & ~is_named
    ).sum() < len(texts):
        skips.skip("specification", is_limit, label.cells)
    is_yield = rows(re.compile(STRENGTH.pattern).search)
    if is_yield.any() and rows(re.compile(TENSILE).search).any():
        skips.skip("not_yield", ~is_yield, label.cells)
    # In any language, a row under the numbered coupons that repeats their statistics is no coupon.
    is_numbered = rows(re.compile(r"\d").search) & skips.is_kept & ~np.isnan(values)
    if is_numbered.sum() >= 3:
        # Nor is a row above them that holds a grade's very SMYS.
        is_above = np.arange(values.size) < np.flatnonzero(is_numbered)[0]
        is_smys = (np.abs(values[:, None] / GRADE_SMYS_MPA - 1) < 0.004).any(axis=1)
        is_lowest = values < values[is_numbered].min()
        skips.skip(
            "specification", is_above & is_smys & is_lowest & rows(bool) & ~is_named, label.cells
        )
        body = values[is_numbered]
        figures = [
            body.mean(),
            np.median(body),
            body.min(),
            body.max(),
            body.std(),
            body.std(ddof=1),
            body.size,
        ]
        is_figure = (np.abs(values[:, None] - figures) < 0.0015 * body.mean()).any(axis=1)
        is_below = np.arange(values.size) > np.flatnonzero(is_numbered)[-1]
        skips.skip("summary", is_figure & is_below & rows(bool) & ~is_named, label.cells)
