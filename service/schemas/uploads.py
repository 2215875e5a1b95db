"""Files in requests, and the parameters that settle how they are read."""

from typing import Any

from flask import request

from service.api.routing import raw_body
from service.files.times import DATE_ORDERS
from service.json_io import check_size
from service.problems import RefusalError
from service.schemas import fields as f
from service.schemas import times

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_BINARY = {"type": "string", "format": "binary"}
_FORM = {"type": "object", "properties": {"file": _BINARY}, "required": ["file"]}
FILE_CONTENT: dict[str, Any] = {
    "multipart/form-data": {"schema": _FORM},
    "text/csv": {"schema": {"type": "string"}},
    _XLSX: {"schema": _BINARY},
}
# Clients label files loosely, and curl calls any body a form. The content itself decides.
_FILE_TYPES = ("", "csv", "octet-stream", "vnd.ms-excel", "x-www-form-urlencoded")


def uploaded_file() -> bytes:
    """The body, or the one file of a form."""
    kind = request.mimetype
    if kind == "multipart/form-data":
        files = [file for _, file in request.files.items(multi=True)]
        if len(files) != 1:
            raise RefusalError(422, f"The form holds {len(files)} files. Send exactly one.")
        content: bytes = files[0].read()
        check_size(len(content))
        return content
    if kind == _XLSX or kind.startswith("text/") or kind.rpartition("/")[2] in _FILE_TYPES:
        return raw_body()
    raise RefusalError(415, "Send a CSV, TSV or XLSX file, as the body or as a form upload.")


def column(holds: str) -> f.Field:
    return f.text(f"Header or number of the column with {holds}.", None, longest=300)


class TableQuery(f.RequestSchema):
    encoding = f.text("Of a text file, such as cp1251.", None, longest=40)
    sheet = f.text("Name of the workbook's sheet.", None)
    decimal = f.choice("The decimal mark.", (".", ","), None)


class ReadingFileQuery(TableQuery):
    pressure_column = column("the pressure")
    temperature_column = column("the temperature, or none")
    time_column = column("the time or the date")
    quality_column = column("quality flags, or none")
    good_quality = f.items("The flags that mean a good reading.", f.text("A flag."), 1, 50, None)
    pressure_unit = f.pressure_unit_name("Where the file does not name it.")
    temperature_unit = f.temperature_unit_name("Where the file does not name it.")
    date_order = f.choice("Order of day, month and year.", DATE_ORDERS, None)
    timezone = times.zone("Zone of times that have no offset. UTC by default.")


class CouponFileQuery(TableQuery):
    strength_column = column("the measured yield strength")
    strength_unit = f.pressure_unit_name("Where the file does not name it.")
