"""Pipeline engineering as pure functions, in MPa, mm and °C. The names listed here are public."""

from integrity.assessment.safety_factor import Assessment, assess
from integrity.defect import Defect
from integrity.findings import Caution, InputError
from integrity.history import History, Readings
from integrity.pipe import Pipe
from integrity.strength import Strength

__all__ = [
    "Assessment",
    "Caution",
    "Defect",
    "History",
    "InputError",
    "Pipe",
    "Readings",
    "Strength",
    "assess",
]
