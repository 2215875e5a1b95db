"""Quality flags of historians and OPC servers."""

import re
from collections import Counter
from collections.abc import Sequence

import numpy as np

from kde.arrays import Mask
from service.files.table import plain
from service.problems import refusal, shortened

_GOOD = re.compile(
    r"(|ok|true|valid|normal|(good|хорош|норм|достовер|достовір|добр).*|19[2-9]|2[01]\d)"
)
_BAD = re.compile(r"bad|uncertain|question|false|invalid|fail|error|timeout|not |плох|недост|поган")


def good_rows(flags: Sequence[object], good_quality: Sequence[str] | None) -> Mask:
    """0 is bad in OPC DA and good in OPC UA, so flags that are mostly unknown are not guessed."""
    texts = ["" if flag is None else str(flag) for flag in flags]
    counts = Counter(texts)
    if good_quality:
        accepted = {"", *map(plain, good_quality)}
        good = {text for text in counts if plain(text) in accepted}
    else:
        good = {text for text in counts if _GOOD.fullmatch(plain(text))}
        unknown = [text for text in counts if text not in good and not _BAD.search(plain(text))]
        if "192" not in good and 2 * sum(counts[text] for text in unknown) > len(texts):
            message = "Most quality flags are unknown. Name those that mean a good reading."
            raise refusal("good_quality", message, choices=[shortened(t) for t in unknown[:20]])
    return np.fromiter((text in good for text in texts), bool, len(texts))
