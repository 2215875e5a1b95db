"""Remaining life. The names listed here are public.

Equation numbers in this package are those of OST 153-39.4-010-2002.
"""

from integrity.life.concentration import Dent, Pit, Scratch, Weld
from integrity.life.crack_growth import Crack, Paris, crack_growth_life
from integrity.life.crack_resistance import CrackedSpecimen, crack_resistance_life
from integrity.life.cycles import count_cycles
from integrity.life.fatigue import FatigueCurve, FatigueTest, fatigue_life
from integrity.life.loads import Loads
from integrity.life.notch import NotchStrain, notch_life
from integrity.life.steel import Steel
from integrity.life.thickness import Service
from integrity.life.wall import wall_life
from integrity.life.wear import Failures, Survey

__all__ = [
    "Crack",
    "CrackedSpecimen",
    "Dent",
    "Failures",
    "FatigueCurve",
    "FatigueTest",
    "Loads",
    "NotchStrain",
    "Paris",
    "Pit",
    "Scratch",
    "Service",
    "Steel",
    "Survey",
    "Weld",
    "count_cycles",
    "crack_growth_life",
    "crack_resistance_life",
    "fatigue_life",
    "notch_life",
    "wall_life",
]
