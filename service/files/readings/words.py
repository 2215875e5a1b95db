"""Words for what else a historian exports, which must not be taken for the line's pressure."""

from service.files.columns import meanings as m
from service.files.columns.meaning import header_words

LOCAL_TIME = (
    r"(utc|gmt) ?[-+] ?0?[1-9]|local (date|time)|\(local|time local|\bмск\b|местн|місцев|ortszeit"
)
DIFFERENTIAL = (
    r"diff|drop|loss|delta|[δ∆] ?[pр]|\bd[ /]?[pр](t|it?)?(\b|\d)|\bpdi?t?(\b|\d)|\bpsid\b|перепад|"
    r"差压|压差|h2o"
)
NOT_A_READING = (
    r"set ?point|\bsp\b|\bma?op\b|limit|alarm|target|sollwert|уставк|"
    r"baro|atmos|ambient|vapou?r|атмосф|\bstd|deviation|\brate\b"
)
AMBIENT = r"ambient|outdoor|\bair\b|panel|воздух|повітр|环境"
OTHER_QUANTITY = (
    r"flow|level|speed|rpm|densit|vib|volt|current|record|index|расход|уровен|durchfluss|流量"
)
STATUS = r"status|state\b|flag|статус|состояни|estado|状态"
EQUIPMENT = (
    r"alarm|alert|pump|valve|compressor|motor|unit|equip|run|mode|trip|batch|авари|тревог|насос"
)
TEMPERATURE_TAG = rf"{m.TEMPERATURE.pattern}|(?<![a-z])t(t|i|e|it)[ .-]?\d"
OTHER_TAG = rf"{DIFFERENTIAL}|{OTHER_QUANTITY}|set ?point|(?<![a-z])[fl](t|i|it)[ .-]?\d"
FLAG = f"{m.QUALITY.pattern}|{STATUS}"
HEADER = header_words(m.TIME, m.PRESSURE, m.TEMPERATURE, m.QUALITY, m.VALUE, more=STATUS)
