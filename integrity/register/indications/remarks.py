"""What a vendor's words say of an anomaly, once what they deny is taken out."""

import re
from collections.abc import Sequence

import numpy as np

from kde.arrays import Mask

METAL_LOSS = (
    r"(metal|wall)[ -]?loss|\bml\b|corros|deml|потер\w+ металла|коррози|p[ée]rdida|腐蚀|金属损失"
)
CRACK = r"crack|\bscc\b|трещин|grieta|fisura|裂纹"
GOUGE = r"goug|groove|scratch|stress (riser|raiser|concentrator)|задир|риск[аио]|царапин|划痕"
LEAK = r"leak|\bhole|perforat|through.wall|ruptur|утечк|свищ|fuga|泄漏"
DENT = r"\bdent(s|ed)?\b|вмятин|abolladura|凹陷"

_THING = r"(?:(?:metal|wall)[ -]?loss|stress \w+|потери металла|\w+)"
_FILLER = (
    r"(?:(?:associated|assoc\.?|any|apparent|visible|detected|detectable|reported|evidence|"
    r"signs?|indications?|interacting|interaction|of|with|near|at|on|in|to|the|a|an|long) )*"
)
_DENIED = re.compile(
    rf"\b(?:no|not|non|without|w/o|free of|без|sin)[ -]+{_FILLER}{_THING}"
    rf"(?: ?(?:/|\bn?or\b) ?{_THING})*"
    rf"|{_THING}(?:less\b|-free\b|\s*[:=]\s*(?:no|none)\b(?! *\w))"
)


def affirmed(text: str) -> str:
    """Return the text in lower case, without what it denies.

    >>> affirmed("Seamless; no metal loss or cracking; gouge")
    '; ; gouge'
    """
    return _DENIED.sub("", text.casefold())


def mention(texts: Sequence[str], words: str) -> Mask:
    """Mark the `affirmed` texts that hold a match of the pattern `words`."""
    verdicts = {text: bool(re.search(words, text)) for text in set(texts)}
    return np.fromiter(map(verdicts.__getitem__, texts), bool, len(texts))
