"""Specified minimum yield and tensile strengths of line-pipe grades, in MPa."""

import re

import numpy as np

from integrity.findings import InputError
from kde.arrays import Array, floats

_API_5L = {
    "A25": (175, 310),
    "A": (210, 335),
    "B": (245, 415),
    "X42": (290, 415),
    "X46": (320, 435),
    "X52": (360, 460),
    "X56": (390, 490),
    "X60": (415, 520),
    "X65": (450, 535),
    "X70": (485, 570),
    "X80": (555, 625),
    "X90": (625, 695),
    "X100": (690, 760),
    "X120": (830, 915),
}
_GOST_20295 = {
    "K34": (206, 333),
    "K38": (235, 372),
    "K42": (245, 412),
    "K50": (343, 485),
    "K52": (353, 510),
    "K55": (372, 539),
    "K60": (412, 588),
}
_GRADES = _API_5L | _GOST_20295 | {f"L{pair[0]}": pair for pair in _API_5L.values()}
GRADE_SMYS_MPA = floats(sorted({smys for smys, _ in _GRADES.values()}))
_FILLER = (
    r"API[ -]?(?:SPEC ?)?5L-?(?:X(?=[ -]*X))?|^5L|ISO ?3183|GRADE|GR(?![A-Z]{2})|PSL[ -]?[12]|"
    r"[\s_.,()-]"
)
_LOOKALIKES = str.maketrans("КХАВ", "KXAB")


def strengths_of(grade: str) -> tuple[float, float]:
    """Look up a steel grade's SMYS and SMTS, in MPa, however its name is spelled.

    >>> strengths_of("API 5L X-52"), strengths_of("L360M"), strengths_of("К52")
    ((360.0, 460.0), (360.0, 460.0), (353.0, 510.0))
    >>> {strengths_of(name)[0] for name in ("Gr B", "Gr.B", "API 5L Grade B PSL-2", "L245/B")}
    {245.0}
    """
    name = re.sub(_FILLER, "", grade.upper().replace("КЛАСС", "").translate(_LOOKALIKES))
    # "L360/X52" is one grade under two names, and "X42/X52" counts as the lower.
    pairs = [_GRADES.get(re.sub("[NQMR][SOEB]?$", "", part)) for part in name.split("/")]
    if not all(pairs):
        known = ", ".join([*_API_5L, *_GOST_20295])
        raise InputError("grade", f"Use one of {known}, or give smys_mpa and smts_mpa.")
    smys, smts = min(filter(None, pairs))
    return float(smys), float(smts)


def usual_tensile_mpa(smys_mpa: Array) -> Array:
    """Return the SMTS that API 5L gives a steel of this SMYS, interpolating between grades."""
    yields, tensiles = zip(*_API_5L.values(), strict=True)
    return floats(np.maximum(np.interp(smys_mpa, yields, tensiles), smys_mpa))
