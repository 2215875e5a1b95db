"""The ids that users choose."""

import re

from service.problems import refusal


def check_id(text: str, field: str) -> None:
    """Refuse, under `field`, an id that is over 100 characters or unfit for a URL."""
    if not re.fullmatch(r"\w[\w.:+~@ -]{0,99}", text):
        message = "Use up to 100 letters, digits, spaces and . : + ~ @ _ -, starting with no sign."
        raise refusal(field, message)
