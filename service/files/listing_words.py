"""What vendors call their columns. A pair is the words that a header has, and those that it must
lack."""

import re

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
DENT_DEPTH = (rf"({_DEFORMATION}|\bod\b)", r"length|width|type|id/od|pipe|nominal|^od\b[^%]*$")
KNOWN_OTHERWISE = (
    rf"{_RESULTS}|{_DEFORMATION}|{_FROM_WELD}|{DEPTH[0]}|{WIDTH[0]}|{LENGTH[0]}|{CLOCK[0]}|"
    rf"{DISTANCE[0]}|joint|height|elev|remain|resid|\brest|остат|veloc|speed|press|burst|safe|"
    r"\bma?op\b|\bp ?des|erf|\bdia|\bno\b|№|\bid\b|\blat|\blon"
)
HEADER = re.compile("|".join(pair[0] for pair in (KIND, DEPTH, LENGTH, DISTANCE, WALL, SMYS)))
EXTERNAL, INTERNAL = (
    r"\b(ext\w*|od|outer|outside|наруж\w*|внешн\w*|au(ss|ß)en)\b",
    r"\b(int|intern\w*|id|inner|inside|внутр\w*|innen)\b",
)
