"""Reliability of the whole line. The names listed here are public."""

from integrity.line.allocation import Subsystem, allocate
from integrity.line.failure_log import Failure, FailureLog
from integrity.line.failures import failure_statistics
from integrity.line.hydrotest import hydrotest
from integrity.line.load_histories import simulate_histories
from integrity.line.outside_model import plan_runs, summarise_runs
from integrity.line.overload import overload
from integrity.line.seismic import Earthquake, StrainCriterion, seismic_risk
from integrity.line.systems import Element, Group, system_reliability

__all__ = [
    "Earthquake",
    "Element",
    "Failure",
    "FailureLog",
    "Group",
    "StrainCriterion",
    "Subsystem",
    "allocate",
    "failure_statistics",
    "hydrotest",
    "overload",
    "plan_runs",
    "seismic_risk",
    "simulate_histories",
    "summarise_runs",
    "system_reliability",
]
