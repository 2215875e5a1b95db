"""What vendors call things. A pair is the words that a header has, and those that it must lack."""

import re

_RESULTS = (
    r"toler|±|\+/-|uncert|accura|effect|predict|critic|allow|growth|допус|погрешн|прогноз|критич"
)
KIND = (
    r"event|feature|descr|identif|type|kind|class|anomaly|тип|\bвид\b|наименован|особенност|описани",
    r"comment|seam|tool|number|\bno\b|№|dimension|коммент|примечан",
)
DEPTH = (
    r"depth|глубин|глибин|\bd ?/ ?w?t\b|(metal|wall) loss|потеря металла",
    rf"{_RESULTS}|dent|deform|oval|reduc|crack|cover|burial|water|aver|mean|\bavg|length|width|"
    r"type|вмятин|гофр|трещин|залож|залеган|средн|длина|ширина|\b[oi]d\b",
)
PEAK = r"\bmax|peak|макс"
LENGTH = (
    r"length|\blen\b|^l\b|длина|довжина|протяж",
    rf"{_RESULTS}|joint|\bjt?\b|pipe|spool|section|dent|circ|труб|секци|вмятин",
)
DISTANCE = (
    r"dist|odometer|chainage|station|wheel count|дистанц|расстоян|одометр|відстань",
    r"weld|\bg?w\b|[ud]/s|stream|agm|marker|\brel|\bto\b|шв[ао]|маркер|репер|относит|\bдо\b",
)
WALL = (
    r"^w?\.?t\b|wall|thick|толщин|товщин",
    rf"{_RESULTS}|remain|resid|loss|depth|side|surface|%|остат|залишк|глубин|°",
)
SMYS = (r"smys|yield|текучест", r"%|ratio")
HEADER = re.compile("|".join(pair[0] for pair in (KIND, DEPTH, LENGTH, DISTANCE, WALL, SMYS)))

_METAL_LOSS = (
    r"metal[ -]?loss|wall loss|cluster|corrosion|pitting|\b(pit|ml|corr|cocl|melo)\b|"
    r"потер\w+ металла|коррози|кластер|язв|питтинг|каверн|утонени|втрат\w+ металу|корозі"
)
NOT_METAL_LOSS = (
    r"\bdent|crack|\bscc\b|lamina|wrinkle|buckle|oval|protect|anti|\b(start|end)\b|"
    r"вмятин|гофр|трещин|растрескив|стресс|крн|расслоен|защит"
)


def is_metal_loss(kind: str) -> bool:
    """A dent with metal loss is not: the formulas do not hold, and its depth may be the dent's."""
    return bool(re.search(_METAL_LOSS, kind) and not re.search(NOT_METAL_LOSS, kind))


def sleeve_end(kind: str) -> str | None:
    if not re.search(r"sleeve|wrap|clock ?spring|муфт", kind):
        return None
    return (
        "start"
        if re.search("start|begin|начал", kind)
        else "end"
        if re.search("end|кон", kind)
        else None
    )
