"""Reliability of a pipe lifted during an overhaul. The names listed here are public."""

from integrity.overhaul.index import LinearStress, Overhaul, Sensitivity, assess_overhaul
from integrity.overhaul.lift import Lift

__all__ = ["Lift", "LinearStress", "Overhaul", "Sensitivity", "assess_overhaul"]
