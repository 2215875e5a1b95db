"""The ids that users choose."""

import re

from service.problems import refusal


def check_id(text: str, field: str) -> None:
    if not re.fullmatch(r"\w[\w.:+~@ -]{0,99}", text):
        message = "Use up to 100 letters, digits, spaces and . : + ~ @ _ -, starting with no sign."
        raise refusal(field, message)
