"""What vendors call things. A pair is the words that a header has, and those that it must lack.

Four-letter codes are those of the Pipeline Operators Forum.
"""

import re

from integrity.inspection.run import MarkKind

_RESULTS = (
    r"toler|±|\+/-|uncert|accura|effect|predict|critic|allow|growth|допус|погрешн|прогноз|критич"
)
_DEFORMATION = r"\bdent|deform|oval|reduc|вмятин|гофр"
COMMENT = (r"comment|remark|\bnotes?\b|коммент|примечан|bemerk|observa|备注", "")
KIND = (
    r"event|feature|descr|identif|type|kind|class|anomaly|label|тип|\bвид\b|наименован|особенност|описани|tipo|\btyp\b|类型",
    rf"{COMMENT[0]}|seam|tool|number|\bno\b|№|dimension",
)
DEPTH = (
    r"depth|\bdpth|глубин|глибин|\bd ?/ ?w?t\b|(metal|wall) loss|потеря металла|tiefe|profund|"
    r"profond|深度|^d\b|\bpeak\b",
    rf"{_RESULTS}|{_DEFORMATION}|crack|cover|burial|water|aver|mean|\bavg|length|width|position|"
    r"type|трещин|залож|залеган|средн|длина|ширина|\b[oi]d\b",
)
PEAK = r"\bmax|peak|макс"
LENGTH = (
    r"le?n?gth|\blen\b|\blng\b|^l\b|длина|довжина|протяж|l[äa]e?nge|longitud\b|longueur|\blargo|lunghezza|长度",
    rf"{_RESULTS}|joint|\bjt?\b|pipe|spool|section|\bdent|circ|труб|секци|вмятин|rohr|tubo|junta",
)
WIDTH = (r"wi?dth|^w\b(?!\.? ?t)|ширина|breite|ancho|largeur|宽度", rf"{_RESULTS}|\bdent")
_FROM_WELD = r"weld|\bg?w\b|[ud]/s|\b[ud]s\b|stream|\brel|шв[ао]|относит|naht|soldadura"
DISTANCE = (
    r"dist|odo(meter)?\b|chainage|station|wheel|\bkp\b|дистанц|расстоян|одометр|відстань|entfernung|里程",
    rf"{_FROM_WELD}|agm|marker|\bto\b|маркер|репер|\bдо\b",
)
FROM_WELD = (
    rf"(dist|\bto\b|from|расстоян|abstand).*({_FROM_WELD})|({_FROM_WELD}).*dist",
    r"d/s|\bds\b|down|next|seam|agm|marker|конц|след|продольн",
)
WALL = (
    r"^w?\.? ?t\b|\b[nl]?wt\b|\b(ref\w*|nom\w*|local)\.? t\b|\bt ?(nom|ref)|wall|thick|\bthk|"
    r"толщин|товщин|"
    r"espesor|espessura|[ée]paisseur|spessore|wand|grubo|壁厚",
    rf"{_RESULTS}|remain|resid|\brest|loss|depth|side|surface|%|остат|залишк|глубин|°",
)
SMYS = (r"smys|yield|текучест|streckgr", r"%|ratio")
GRADE = (r"grade|steel|material|класс прочн|марка|grado|werkstoff|钢级", "")
JOINT = (
    r"joint|\bjt?\b|weld|pipe|spool|труб|секци|rohr|junta",
    r"len|dist|\bto\b|from|per |type|длина|диам|diam|seam|wall|[ud]/s|\b[ud]s\b|[(\[]",
)
CLOCK = (
    r"clock|orient|angle|degrees|azimut|uhr|ориентац|угл|угол|часы|horari|时钟",
    r"seam|bend|weld|шв[ао]|width|end\b",
)
LATITUDE, LONGITUDE = (r"^lat(itude)?\b|широта", ""), (r"^lon(g|gitude)?\b|долгота", "")
TOLERANCE = (
    r"(depth|глубин).*(toler|accura|±|погрешн)|(toler|accura|погрешн).*(depth|глубин)|^tolerance",
    "",
)
DENT_DEPTH = (rf"({_DEFORMATION}|\bod\b)", r"length|width|type|id/od")
KNOWN_OTHERWISE = (
    rf"{_RESULTS}|{_DEFORMATION}|{_FROM_WELD}|{DEPTH[0]}|{WIDTH[0]}|{LENGTH[0]}|{CLOCK[0]}|"
    rf"{DISTANCE[0]}|joint|height|elev|remain|resid|\brest|остат|veloc|speed|press|burst|safe|"
    r"\bma?op\b|\bp ?des|erf|\bdia|\bno\b|№|\bid\b|\blat|\blon"
)
HEADER = re.compile("|".join(pair[0] for pair in (KIND, DEPTH, LENGTH, DISTANCE, WALL, SMYS)))
_METAL_LOSS = (
    r"metal[ -]?loss|wall loss|cluster|corros|korros|pitting|\b(pit|ml|corr|cocl|melo|mian|miac)\b|"
    r"p[ée]r[dt]\w+ de m[ée]tal|(metall|material)verlust|腐蚀|金属损失|"
    r"потер\w+ металла|коррози|кластер|язв|питтинг|каверн|утонени|втрат\w+ металу|корозі"
)
_DENT = r"\bdent|\b(den[pkc]|deml)\b|beule|abolladura|enfoncement|凹陷|вмятин|вм.ятин"
_CRACK = r"crack|\b(scc|crac)\b|\briss|grieta|трещин|растрескив|крн"
NOT_METAL_LOSS = (
    rf"{_DENT}|{_CRACK}|lamina|wrinkle|buckle|oval|protect|anti|\b(start|end)\b|гофр|стресс|"
    r"расслоен|защит"
)
_MARKS: dict[MarkKind, str] = {
    "dent": _DENT,
    "crack": _CRACK,
    "gouge": r"gouge|groove|\b(goug|gocl)\b|задир|риска",
    "composite": r"composite|wrap|clock ?spring|\bcsl[be]\b|композит",
    "steel_sleeve": r"sleeve|\bshell\b|\bwsl[be]\b|муфт",
    "recoat": r"re-?coat|\bcot[be]\b|переизол",
    "marker": r"\bagm\b|^(above[ -]ground )?marker|magnet|valve|\bvalv\b|маркер|репер|задвижк|кран",
}
EXTERNAL, INTERNAL = (
    r"\b(ext\w*|od|outer|outside|наруж\w*|внешн\w*|au(ss|ß)en)\b",
    r"\b(int|intern\w*|id|inner|inside|внутр\w*|innen)\b",
)


def is_metal_loss(kind: str) -> bool:
    """A dent with metal loss is not: the formulas do not hold, and its depth may be the dent's."""
    return bool(re.search(_METAL_LOSS, kind) and not re.search(NOT_METAL_LOSS, kind))


def is_girth_weld(kind: str) -> bool:
    is_weld = re.search(r"weld|^gwd?$|\bшов\b|стык|naht|soldadura|soudure|焊缝", kind)
    return bool(
        is_weld
        and not re.search(
            r"anom|seam|long|spiral|defect|sleeve|repair|продольн|спирал|аномал|дефект", kind
        )
    )


def mark_kind(kind: str) -> MarkKind | None:
    return next((mark for mark, words in _MARKS.items() if re.search(words, kind)), None)


def area_end(kind: str) -> str | None:
    if re.search(r"start|begin|начал|\b(csl|wsl|cot)b\b", kind):
        return "start"
    return "end" if re.search(r"\bend|кон[ец]|\b(csl|wsl|cot)e\b", kind) else None


def repair_over(remark: str) -> MarkKind | None:
    """What a defect's own text says is over it. A question or a plan is no repair, and
    "Recoat" may well be advice.
    """
    if re.search(
        r"\?|\b(not?|near|next|adjacent|beside|to be|recommend\w*|requir\w*|plan\w*|partial\w*)\b",
        remark,
    ):
        return None
    is_done = re.search(r"\b(under|beneath|под)\b|sleeved|wrapped", remark)
    kinds: tuple[MarkKind, ...] = ("composite", "steel_sleeve")
    return next((k for k in kinds if is_done and re.search(_MARKS[k], remark)), None)
