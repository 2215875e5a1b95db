"""What vendors call the rows of a listing. Four-letter codes are the Pipeline Operators Forum's."""

import re
from typing import Literal, get_args

from integrity.inspection.runs.run import AnomalyKind, MarkKind, RepairKind
from integrity.register.indications.remarks import LEAK, affirmed
from service.files.tables.words import plain

RowKind = Literal[AnomalyKind, MarkKind, "weld", "fitting"]
ANOMALY_KINDS: tuple[AnomalyKind, ...] = get_args(AnomalyKind)
ROW_KINDS: tuple[RowKind, ...] = get_args(RowKind)
REPAIR_KINDS: tuple[RepairKind, ...] = get_args(RepairKind)

_DENT = r"\bdent|\b(den[pkc]|deml)\b|beule|abolladura|enfoncement|凹陷|вмятин|вм.ятин"
_CRACK = r"crack|\b(scc|crac)\b|\briss|grieta|fisura|трещин|растрескив|крн|裂纹"
_BUCKLE = r"wrinkle|buckle|\b(wrin|buck)\b|arruga|гофр|褶皱"
_LAMINATION = r"lamina|\blami\b|расслоен|夹层"
_COATING = (
    r"shrink|\bhss\b|tape|coat|insulat|isolat|casing|rock ?shield|field joint|термоусад|изоляц|"
    r"лент|termocontr|cinta|revestim|热收缩|热缩|防腐"
)
# For each kind, words that its name has, and words that it lacks. The first that fits is taken.
_WORDS: tuple[tuple[RowKind, str, str], ...] = (
    (
        "metal_loss",
        r"metal[ -]?loss|wall loss|cluster|corros|korros|pitting|"
        r"\b(pit|ml|corr|sswc|cocl|melo|mian|miac)\b|p[ée]r[dt]\w+ de m[ée]tal|"
        r"(metall|material)verlust|腐蚀|金属损失|потер\w+ металла|коррози|кластер|язв|"
        r"питтинг|каверн|утонени|втрат\w+ металу|корозі",
        # The formulas do not hold in a dent, and the depth may be the dent's.
        rf"{_DENT}|{_CRACK}|{_BUCKLE}|{_LAMINATION}|oval|protect|anti|\b(start|end)\b|стресс|защит",
    ),
    ("dent", _DENT, ""),
    ("crack", _CRACK, ""),
    ("gouge", r"gouge|groove|\b(goug|gocl)\b|mechanical damage|задир|риска|entalla|划痕", ""),
    (
        "mill",
        r"\bmill\b|manufactur|grind|\b(grin|mfg)\b|заводск|металлургич|вышлиф|fabricaci|制造|打磨",
        r"bend|tee\b",
    ),
    ("deformation", r"oval|bulge|deform|geometr|expansion|овальн|геометр|变形|椭圆", "joint|loop"),
    (
        "other",
        rf"{_BUCKLE}|{_LAMINATION}|{LEAK}|anomal|defect|flaw|illegal|unauthori[sz]ed|theft|"
        r"damage|hard spot|\barc\b|lack of|slag|porosity|undercut|\b(gwan|lwan|swan|arcs)\b|"
        r"аномал|дефект|непровар|несанкц|clandestin|异常|缺陷|盗",
        "",
    ),
    ("recoat", r"re-?coat|\bcot[be]\b|переизол", ""),
    (
        "composite",
        r"composite|clock ?spring|\bcsl[be]\b|repair\w* wrap|wrap\w* repair|"
        r"композит|compuesto|复合",
        _COATING,
    ),
    (
        "steel_sleeve",
        r"sleeve|\bshell\b|\bwsl[be]\b|муфт|\bfunda\b|\bcamisa\b|套筒",
        rf"{_COATING}|concrete|anchor|support|remov",
    ),
    (
        "weld",
        r"weld|^(gwd?|girth|gw ?\d+)\b|^(pipe |new )?joints?( start)?( ?\d+)?$|^junta$|^сварной\b|"
        r"^(секция|труба)$|环焊|\bшов\b|стык|naht|soldadura|soudure|焊缝",
        r"seam|long|spiral|sleeve|repair|o.?let|продольн|спирал",
    ),
    (
        "marker",
        r"\bagm\b|^(above[ -]ground )?marker|magnet|valve|\bvalv\b|маркер|репер|задвижк|кран|"
        r"v[áa]lvula|marcador|阀|标记",
        "",
    ),
    (
        "fitting",
        rf"{_COATING}|wrap|sleeve|weld|seam|joint|bend|elbow|\btees?\b|t-piece|\btap\b|off-?take|"
        r"flange|fitting|stopple|o.?let|\bvent|drain|support|anchor|attach|clamp|patch|weight|"
        r"launch|receiv|\btrap\b|installation|metal (gain|object)|extra metal|casing|cathodic|"
        r"protect|anode|\bcp\b|test (lead|point)|thickness|\bwt\b|reducer|transition|crossing|"
        r"marker|\bpig\b|fixture|отвод|тройник|фланец|опор|патрон|футляр|пригруз|вантуз|камер|"
        r"врезк|толщин|защит|curva|codo|brida|soporte|derivaci|espesor|bogen|flansch|"
        r"弯头|三通|法兰|支管|套管",
        "",
    ),
)
_NOT_DONE = (
    r"\?|\b(not?|near|next|adjacent|beside|to be|recommend\w*|requir\w*|plan\w*|partial\w*|"
    r"remov\w*|leak\w*|fail\w*|edge)\b"
)


def kind_of_row(name: str) -> RowKind:
    """Classify a listing's row by the vendor's word for it.

    >>> [kind_of_row(name) for name in ("Dent, no metal loss", "Shrink sleeve", "GWD", "Thing")]
    ['dent', 'fitting', 'weld', 'unknown']
    """
    return _first_fit(affirmed(plain(name)), _WORDS) or "unknown"


def _first_fit(text: str, table: tuple[tuple[RowKind, str, str], ...]) -> RowKind | None:
    for kind, has, lacks in table:
        if re.search(has, text) and not (lacks and re.search(lacks, text)):
            return kind
    return None


def is_only_coating(remark: str) -> bool:
    """Tell whether a remark shows a row called a sleeve to be a coating, and no repair."""
    return bool(re.search(r"shrink|\bhss\b|\btape|термоусад|termocontr|热收?缩", plain(remark)))


def area_end(name: str) -> str | None:
    """Return "start" or "end" if a row's name marks that end of a stretch, or else None."""
    if re.search(r"start|begin|начал|inicio|起点|开始|\b(csl|wsl|cot)b\b", plain(name)):
        return "start"
    is_end = re.search(r"\bend|кон[ец]|\bfin(al)?\b|终点|结束|\b(csl|wsl|cot)e\b", plain(name))
    return "end" if is_end else None


def repair_over(remark: str) -> RowKind | None:
    """Return the kind of sleeve that a defect's own text says is over it, if any.

    A question or a plan is no repair, "Recoat" may well be advice, and a coating holds no pressure.
    """
    text = plain(remark)
    if re.search(_NOT_DONE, text) or not re.search(r"\b(under|beneath|под|bajo)\b|sleeved", text):
        return None
    return _first_fit(text, tuple(row for row in _WORDS if row[0] in ("composite", "steel_sleeve")))
