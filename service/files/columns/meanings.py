"""All that a column can mean: its names in each language, its units and its plausible values.

Names are patterns, matched against a header in lower case. A meaning's parameters are its name
followed by `_column` and `_unit`.
"""

import math
from dataclasses import replace

from integrity.units import length_unit, pressure_unit, temperature_unit
from service.files.columns.meaning import Meaning, UnitChoices, depth_unit

_SMALL = UnitChoices(length_unit, ["mm", "in"])
_LARGE = UnitChoices(length_unit, ["m", "km", "ft"])
_DEPTHS = UnitChoices(depth_unit, ["%", "fraction", "mm", "in"])
PRESSURE_UNITS = UnitChoices(
    pressure_unit, ["MPa", "kPa", "bar", "bara", "psi", "psia", "kgf/cm2", "atm"]
)


_ANY, _POSITIVE = (-math.inf, math.inf), (0, math.inf)
RESULTS = (
    r"toler|±|\+/-|uncert|accura|effect|predict|critic|allow|growth|допус|погрешн|прогноз|критич|"
    r"efectiv|crític|crecim|公差|误差|有效|预测"
)
DEFORMATION = r"\bdent|deform|oval|reduc|restric|вмятин|гофр|abollad|凹陷|变形"
NEAR_WELD = (
    r"weld|\bg?w\b|[ud]/s|\b[ud]s\b|stream|\brel|шв[ао]|относит|naht|soldadura|\bsold\b|焊缝|相对"
)

# Listings

KIND = Meaning(
    "kind",
    "the kind of feature",
    {
        "en": r"event|feature|descr|identif|type|kind|class|anomaly|label",
        "ru": r"тип|\bвид\b|наименован|особенност|описани",
        "es": r"tipo|anomal[ií]a|caracter[ií]stica",
        "zh": r"类型|特征|识别|名称",
        "de": r"\btyp\b",
    },
    r"^(comment|remark|notes?\b|коммент|примечан|bemerk|observa|备注)|"
    r"seam|tool|number|\bno\b|№|dimension",
    is_vital=True,
)
DEPTH = Meaning(
    "depth",
    "the depth of metal loss",
    {
        "en": r"depth|\bdpth|\bd ?/ ?w?t\b|(metal|wall) loss|^d\b|\bpeak\b",
        "ru": r"глубин|глибин|потеря металла",
        "es": r"profund|^prof\b",
        "zh": r"深度",
        "de, fr, it": r"tiefe|profond",
    },
    rf"{RESULTS}|{DEFORMATION}|crack|cover|burial|water|aver|mean|\bavg|length|width|position|type|"
    r"трещин|залож|залеган|средн|длина|ширина|promedio|enterr|埋|平均|^(?!.*\bw?t\b).*\b[oi]d\b",
    _DEPTHS,
    _POSITIVE,
    is_vital=True,
)
LENGTH = Meaning(
    "length",
    "the defect's length",
    {
        "en": r"le?n?gth|\blen\b|\blng\b|^l\b(?! ?/)",
        "ru": r"длина|довжина|протяж",
        "es": r"longitud\b|\blargo|^long\. ?[(\[]",
        "zh": r"长度",
        "de, fr, it": r"l[äa]e?nge|longueur|lunghezza",
    },
    rf"{RESULTS}|joint|\bjt?\b|pipe|spool|section|\bdent|circ|strength|труб|секци|вмятин|rohr|tubo|junta|管节|钢管|管长",
    _SMALL,
    _POSITIVE,
    is_vital=True,
)
DISTANCE = Meaning(
    "distance",
    "the distance along the line",
    {
        "en": r"dist|odo(meter)?\b|chainage|station|wheel|\bkp\b",
        "ru": r"дистанц|расст(оян|\.)|одометр|відстань",
        "es": r"od[oó]metro|progresiva|abscisa",
        "zh": r"里程|绝对距离",
        "de": r"entfernung",
    },
    rf"{NEAR_WELD}|agm|marker|\bto\b|маркер|репер|\bдо\b|marcador|参考点|定标",
    _LARGE,
    is_vital=True,
)
WALL = Meaning(
    "wall",
    "the wall thickness",
    {
        "en": r"^w?\.? ?t\b|\b[nl]?wt\b|\b(ref\w*|nom\w*|local)\.? t\b|\bt ?(nom|ref)|"
        r"wall|thick|\bthk",
        "ru": r"толщин|товщин|\bтс\b",
        "es": r"espesor|espessura",
        "zh": r"壁厚",
        "de, fr, it, pl": r"[ée]paisseur|spessore|wand|grubo",
    },
    rf"{RESULTS}|remain|resid|\brest|loss|depth|side|surface|%|остат|залишк|глубин|°|remanente|剩余",
    _SMALL,
    _POSITIVE,
    is_vital=True,
)
SMYS = Meaning(
    "smys",
    "the SMYS or the grade",
    {"en": r"smys|yield", "ru": r"текучест", "es": r"fluencia", "zh": r"屈服", "de": r"streckgr"},
    r"%|ratio",
    UnitChoices(pressure_unit, ["MPa", "psi", "ksi"]),
    is_vital=True,
)
GRADE_WORDS = r"grade|steel|material|класс прочн|марка|grado|werkstoff|钢级"
LATITUDE = Meaning(
    "latitude",
    "the latitude",
    {"en": r"^lat(itude)?\b", "ru": r"широта", "es": r"^latitud\b", "zh": r"纬度"},
)
LONGITUDE = Meaning(
    "longitude",
    "the longitude",
    {"en": r"^lon(g|gitude)?\b", "ru": r"долгота", "es": r"^longitud\b", "zh": r"经度"},
    r"\b(mm|cm|m|in|ft)\b|junta|tubo|seam",
)
ELEVATION = Meaning(
    "elevation",
    "the elevation",
    {
        "en": r"elev|altitud|^height\b|^alt\b",
        "ru": r"высот|отметка|альтитуд",
        "es": r"^cota\b|^altura\b",
        "zh": r"高程|海拔",
        "de": r"höhe",
    },
    r"\b(mm|in|мм)\b|%|change|diff",
    UnitChoices(length_unit, ["m", "ft"]),
    (-15_000, 20_000),
)
TOLERANCE = Meaning(
    "tolerance",
    "the tool's tolerance on depth, in per cent of the wall",
    {
        "en": r"depth.*(toler|accura|±)|(toler|accura).*depth|^tolerance",
        "ru": r"глубин.*погрешн|погрешн.*глубин",
        "es": r"toleranc.*profund",
        "zh": r"深度.*(公差|误差|精度)",
    },
    r"\+(?!/?-)|\b(plus|with|incl\w*|added|con|más)\b|с учет|含|加",
)
DENT_DEPTH = Meaning(
    "dent_depth",
    "a dent's depth",
    {"en": rf"{DEFORMATION}|\bod\b", "es": r"^h\b"},
    r"length|width|type|id/od|pipe|nominal|strain|^od\b[^%]*$|длина|ширина|largo|ancho|长度|宽度",
    _DEPTHS,
    _ANY,
)
BURST_PRESSURE = Meaning(
    "burst_pressure",
    "the vendor's burst pressure",
    {
        "en": r"burst|fail\w* press|rupture press|^pf\b",
        "ru": r"разруш\w* давл|давл\w* разруш",
        "es": r"presi[oó]n de (falla|rotura|ruptura)",
        "zh": r"(爆破|失效)压力",
    },
    r"/ ?ma?op|ratio|safe",
    PRESSURE_UNITS,
    _POSITIVE,
)
ERF = Meaning(
    "erf",
    "the vendor's estimated repair factor",
    {"en": r"\berf\b|estimated repair", "ru": r"\bкбд\b", "es": r"\bfer\b", "zh": r"维修系数"},
    plausible=(0, 10),
)
RUN = Meaning(
    "run",
    "the run of each row, in a file of several",
    {
        "en": r"year|yr\b|\brun\b|inspection|survey|\bili\b",
        "ru": r"\bгод\b|прогон|пропуск|инспекци",
        "es": r"\baño\b|corrida|inspecci",
        "zh": r"年份|检测(日期|时间|批次)",
    },
    r"instal|constr|built|manufact|coat|repair|dig|life|remain|due|next|/ ?y|per y|%|depth|"
    r"dist|ремонт|строит|срок|repar|vida",
)
FROM_WELD = Meaning(
    "from_weld",
    "the distance from the upstream weld",
    {"all": rf"(dist|\bto\b|from|расст|abstand|距).*({NEAR_WELD})|({NEAR_WELD}).*(dist|距)"},
    r"d/s|\bds\b|down|next|seam|agm|marker|конц|след|продольн|abajo|下游",
    UnitChoices(length_unit, ["m", "ft"]),
)
JOINT = Meaning(
    "joint",
    "the joint's number",
    {
        "en": r"joint|\bjt?\b|weld|pipe|spool|^gwd?\b",
        "ru": r"труб|секци",
        "es": r"junta|tubo",
        "zh": r"管节|焊缝编号|管号",
        "de": r"rohr",
    },
    r"len|long\.|dist|\bto\b|from|per |type|длина|диам|diam|seam|wall|[ud]/s|\b[ud]s\b|"
    r"[(\[](?!-?[)\]])|长",
)
COMMENT = Meaning(
    "comment",
    "the vendor's comments",
    {
        "en": r"comment|remark|\bnotes?\b",
        "ru": r"коммент|примечан",
        "es": r"observa|comentario",
        "zh": r"备注",
        "de": r"bemerk",
    },
)
CLOCK = Meaning(
    "clock",
    "the position around the pipe",
    {
        "en": r"clock|orient|angle|degrees|azimut",
        "ru": r"ориентац|угл|угол|часы",
        "es": r"horari",
        "zh": r"时钟|周向|方位",
        "de": r"uhr",
    },
    r"seam|bend|weld|шв[ао]|width|end\b|costura|焊缝|宽",
)
WIDTH = Meaning(
    "width",
    "the defect's width",
    {
        "en": r"wi?dth|^w\b(?!\.? ?t)",
        "ru": r"ширина",
        "es": r"ancho",
        "zh": r"宽度",
        "de, fr": r"breite|largeur",
    },
    rf"{RESULTS}|\bdent",
    _SMALL,
)
SURFACE = Meaning("surface", "internal or external", {"en": r"^(is )?(in|ex)ternal\??$"})
SURFACE_WORDS = {
    "external": r"\b(ext\w*|od|outer|outside|наруж\w*|внешн\w*|внш|au(ss|ß)en)\b|^外",
    "internal": r"\b(int|intern\w*|interior|id|inner|inside|внутр\w*|внт|innen)\b|^内",
}
# Of two meanings that want one column, the earlier has it.
OF_LISTINGS = (
    KIND, WALL, SMYS, DEPTH, LENGTH, DISTANCE, LATITUDE, LONGITUDE, TOLERANCE, BURST_PRESSURE, ERF,
    FROM_WELD, JOINT, COMMENT, CLOCK, WIDTH, SURFACE, DENT_DEPTH, ELEVATION, RUN,
)  # fmt: skip

# Readings

TIME = Meaning(
    "time",
    "the time or the date",
    {
        "en": r"time|date|^ts$|^day$|stamp",
        "ru": r"дата|время|\bчас\b",
        "es": r"fecha",
        "zh": r"时间|日期|時間",
        "de, fr, it, pl": r"zeit|datum|horodat|^data$|czas",
    },
    is_vital=True,
)
PRESSURE = Meaning(
    "pressure",
    "the pressure",
    {
        "en": r"(?<!com)press|^[pр](re|t|i)?[ -]?\d*\b",
        "ru": r"давлен|тиск",
        "es": r"presi[oó]n",
        "zh, ja, ko": r"压力|壓力|圧力|압력",
        "de, nl, pl, cs": r"druck|\bdruk|ciśnien|tlak",
    },
    units=PRESSURE_UNITS,
    is_vital=True,
)
TEMPERATURE = Meaning(
    "temperature",
    "the temperature",
    {
        "en, es": r"temp|°|\bdeg ?[cfk]\b",
        "ru": r"темп",
        "zh, ko": r"温度|溫度|온도",
        "cs": r"teplot",
    },
    units=UnitChoices(temperature_unit, ["C", "F", "K"]),
    is_vital=True,
)
QUALITY = Meaning(
    "quality",
    "quality flags",
    {
        "en": r"qualit|^q$|data ?integrity",
        "ru": r"качеств|якість|достоверн",
        "es": r"calidad",
        "zh": r"质量",
        "de": r"güte",
    },
    is_vital=True,
)
TAG = Meaning(
    "tag",
    "the tag of each row's series",
    {
        "en": r"^(tag|point|item|sensor|channel|signal|series|variable|parameter|metric|"
        r"field|measurement|"
        r"device|meter|station|site|location|asset|path|name)( ?(name|id|no|index|path))?$",
        "ru": r"^(тег|датчик|параметр)$",
        "es": r"^(etiqueta|señal)$",
        "zh": r"^位号$",
        "de": r"^messstelle$",
    },
    is_vital=True,
)
VALUE = Meaning(
    "value",
    "each row's value",
    {
        "en": r"^(value|val|reading)\b|\bvalue$|^floatvalue$",
        "ru": r"^значен(ие|ня)\b",
        "es": r"^valor\b",
        "zh": r"^数?值\b",
        "de, fr": r"^(wert|valeur)\b",
    },
    is_vital=True,
)
UNIT = Meaning(
    "unit",
    "the unit of each row's value",
    {
        "en": r"^((eng\w*|engineering) ?)?(units?|uom|eu)( ?(abbrev\w*|name|of measure\w*))?$",
        "ru": r"^ед\.? ?изм",
        "es": r"^unidad$",
        "zh": r"^单位",
        "de, fr": r"^einheit|^unité$",
    },
)
OF_READINGS = (UNIT, TIME, PRESSURE, TEMPERATURE, QUALITY, TAG)
OF_TAGGED_FILES = (TAG, UNIT, TIME, VALUE, QUALITY)

# Coupons

STRENGTH = Meaning(
    "strength",
    "the measured yield strength",
    {
        "en": r"yield|\byld|\b(fy|ys|sy|re[hl]?)\b|\br[pt] ?0[.,]?[25]|proof",
        "ru": r"σ ?(т|t|y|s|0[.,]2)|текуч|плинн",
        "es, it, pt, fr": r"fluencia|[eé]l[aá]stic[oi]|snerv|escoamento",
        "zh": r"屈服",
        "de": r"streckgr|dehngr",
    },
    r"\bnom|spec(ified|\b)|\bmin|smys|requir|ratio|strain|elong|\w/t|%|load|force|норм|номин|номін",
    UnitChoices(pressure_unit, ["MPa", "ksi", "psi", "kgf/mm2"]),
    is_vital=True,
)
OF_COUPONS = (STRENGTH,)

# Field measurements

FOUND_WORDS = r"measur|found|field|actual|ditch|\bnde\b|\but\b|факт|измер|medid|campo|实测"
_CALLED = r"call|\bili\b|tool|report|listed|rated|втд|检测"
ROW = Meaning(
    "row",
    "the row in the vendor's file",
    {"en": r"\brow\b", "ru": r"строка", "es": r"\bfila\b", "zh": r"行号"},
    is_vital=True,
)
FOUND_DEPTH = replace(DEPTH, holds="the measured depth", never=f"{DEPTH.never}|{_CALLED}")
FOUND_LENGTH = replace(LENGTH, holds="the measured length", never=f"{LENGTH.never}|{_CALLED}")
OF_MEASUREMENTS = (ROW, FOUND_DEPTH, FOUND_LENGTH, DISTANCE)
