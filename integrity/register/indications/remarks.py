"""What a vendor's words say of an anomaly, once what they deny is taken out."""

import re
from collections.abc import Sequence

import numpy as np

from kde.arrays import Mask

METAL_LOSS = (
    r"(metal|wall)[ -]?loss|\bml\b|corros|deml|потер\w+ металла|коррози|p[ée]rdida|腐蚀|金属损失"
)
CRACK = r"crack|\bs[cs]c\b|трещин|grieta|fisura|裂纹"
GOUGE = r"goug|groove|scratch|stress (riser|raiser|concentrator)|задир|риск[аио]|царапин|划痕"
LEAK = r"leak|\bhole|perforat|through.wall|ruptur|утечк|свищ|fuga|泄漏"
# Said of a sized anomaly, where "flux leakage", "pin hole" and "30% through wall" tell of no leak.
LEAKING = (
    r"(?<!flux[ -])leak(?![ -](?:clamp|test|detection))|\b[ws]eep|perforat"
    r"|(?<!%)(?<!% )through.wall|утечк|свищ|\bfuga|泄漏"
)
DENT = r"\bdent(s|ed)?\b|вмятин|abolladura|凹陷"
MILL = r"\bmill\b|manufactur|\bmfg\b|\bmia[nc]\b|заводск|металлургич|fabricaci|制造"
AT_GIRTH_WELD = (
    r"\b(affect\w*|on|at|in|across|cross\w*|touch\w*) (the |a )?(girth|gwd?\b|circ\w* weld)"
)

_WELD = r"(?:(?:long\w*\.?|spiral|girth|erw|weld) )?(?:seam(?: weld)?|weld|swd?|lw|l/s|gwd?)\b"
_THING = rf"(?:(?:metal|wall)[ -]?loss|stress \w+|потери металла|{_WELD}|\w+)"
_FILLER = (
    r"(?:(?:associated|assoc\.?|any|apparent|visible|detected|detectable|reported|evidence|"
    r"signs?|indications?|interact\w*|affect\w*|touch\w*|cross\w*|along|"
    r"of|with|near|at|on|in|to|the|a|an) )*"
)
_FINDING = (
    r"(?:(?:selective|preferential) (?:(?:seam|weld|erw) )*)?"
    rf"(?:{_WELD} (?=corrosion))?{_THING}(?: (?:is|was|has been))?"
)
_DENIED = re.compile(
    rf"\b(?:no|not|non|without|w/o|free of|clear of|away from|remote from|opposite|без|sin)"
    rf"[ -]+{_FILLER}{_THING}"
    rf"(?: ?(?:/|\bn?or\b) ?{_THING})*"
    rf"|(?:{_WELD} \w+(?=\s*[:=])|{_THING})(?:less\b|-free\b|\s*[:=]\s*(?:no|none)\b(?! *\w))"
    rf"|\boff[ -](?:the )?{_WELD}"
    rf"|\b{_FINDING}:? (?:ruled out(?! *\?)"
    # "Not found in 2019" denies nothing of today.
    r"|not (?:detected|found|present|observed|seen|affected)(?= *(?:[;,.]|$)))"
)
# `_DENIED` is slow, and few of a listing's remarks deny anything.
_MAY_DENY = re.compile(r"no|without|w/o|free|clear|away|remote|opposite|без|sin|less|off|ruled")
_DOTTED = re.compile(r"\b(?:[a-z]\.)+[a-z]\b")
_DISTANCE = re.compile(
    r"(?<![\w.])(?<!\d:)(\d+(?:\.\d+)?) ?(mm|cm|m|in(?:ch(?:es)?)?\.?|\"|ft|°|deg\w*\.?)? ?"
    rf"(?:away |off )?(?:from|off|(?:up|down)stream (?:of|from)|[ud]/s (?:of|from)) "
    rf"(?:the |a )?({_THING})"
)
# By a unit's first letters. A degree is about 2.5 mm on 12 in pipe. A bare number counts as mm.
_MM_IN_UNIT = {"mm": 1, "cm": 10, "m": 1000, "in": 25.4, '"': 25.4, "ft": 305, "°": 2.5, "de": 2.5}
_CLEAR_OF_A_WELD_MM, _CLEAR_OF_A_DEFECT_MM = 50, 300


def affirmed(text: str) -> str:
    """Return the text in lower case, without what it denies or puts far away.

    >>> affirmed("180 from Seam; 10 mm from long weld")
    '; near long weld'
    >>> affirmed("Seamless; no metal loss or cracking; gouge")
    '; ; gouge'
    """
    text = _DOTTED.sub(lambda letters: letters[0].replace(".", ""), text.casefold())
    text = _DISTANCE.sub(_if_near, text)
    return _DENIED.sub("", text) if _MAY_DENY.search(text) else text


def _if_near(distance: re.Match[str]) -> str:
    number, unit, thing = distance.groups("")
    clear_mm = _CLEAR_OF_A_WELD_MM if re.fullmatch(_WELD, thing) else _CLEAR_OF_A_DEFECT_MM
    apart_mm = float(number) * _MM_IN_UNIT.get(unit[:2], 1)
    return "" if apart_mm >= clear_mm else f"near {thing}" if apart_mm else f"on {thing}"


def mention(texts: Sequence[str], words: str) -> Mask:
    """Mark the `affirmed` texts that hold a match of the pattern `words`."""
    verdicts = {text: bool(re.search(words, text)) for text in set(texts)}
    return np.fromiter(map(verdicts.__getitem__, texts), bool, len(texts))
