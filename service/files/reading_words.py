"""What historians call things, in lower case. Words only propose: values have the last say."""

import re

TIME = (
    r"time|date|^ts$|^day$|дата|время|\bчас\b|zeit|datum|fecha|horodat|^data$|czas|时间|日期|時間"
)
LOCAL_TIME = (
    r"(utc|gmt) ?[-+] ?0?[1-9]|local (date|time)|\(local|time local|\bмск\b|местн|місцев|ortszeit"
)
PRESSURE = (
    r"(?<!com)press|presi[oó]n|давлен|тиск|druck|\bdruk|ciśnien|tlak|压力|壓力|圧力|압력|"
    r"^[pр](re|t|i)?[ "
    r"-]?\d*\b"
)
DIFFERENTIAL = (
    r"diff|drop|loss|delta|[δ∆] ?[pр]|\bd[ /]?[pр](t|it?)?(\b|\d)|\bpdi?t?(\b|\d)|\bpsid\b|перепад|"
    r"差压|压差|h2o"
)
NOT_A_READING = (
    r"set ?point|\bsp\b|\bma?op\b|limit|alarm|target|sollwert|уставк|"
    r"baro|atmos|ambient|vapou?r|атмосф|\bstd|deviation|\brate\b"
)
TEMPERATURE = r"temp|темп|°|\bdeg ?[cfk]\b|温度|溫度|온도|teplot"
AMBIENT = r"ambient|outdoor|\bair\b|panel|воздух|повітр|环境"
OTHER_QUANTITY = (
    r"flow|level|speed|rpm|densit|vib|volt|current|record|index|расход|уровен|durchfluss|流量"
)
QUALITY = r"qualit|^q$|качеств|якість|достоверн|güte|calidad|质量"
STATUS = r"status|state\b|flag|статус|состояни|estado|状态"
EQUIPMENT = (
    r"alarm|alert|pump|valve|compressor|motor|unit|equip|run|mode|trip|batch|авари|тревог|насос"
)
VALUE = r"^(value|val|reading|wert|valor|valeur|значение|значення|值|数值)\b|\bvalue$"
UNITS = (
    r"^((eng\w*|engineering) ?)?(units?|uom|eu)( ?(abbrev\w*|name|of measure\w*))?$|^ед\.? ?изм|"
    r"^einheit|^unidad$|^unité$|^单位"
)
TAG = (
    r"^(tag|point|item|sensor|channel|signal|series|variable|parameter|metric|field|measurement|"
    r"device|meter|station|site|location|asset|path|name|тег|датчик|параметр|messstelle|位号)"
    r"( ?(name|id|no|index|path))?$"
)
TEMPERATURE_TAG = rf"{TEMPERATURE}|(?<![a-z])t(t|i|e|it)[ .-]?\d"
OTHER_TAG = rf"{DIFFERENTIAL}|{OTHER_QUANTITY}|set ?point|(?<![a-z])[fl](t|i|it)[ .-]?\d"
HEADER = re.compile("|".join([TIME, PRESSURE, TEMPERATURE, QUALITY, STATUS, VALUE]))
