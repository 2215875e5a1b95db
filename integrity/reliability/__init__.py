"""Random variables, and four ways from a limit state to a failure probability.

The names listed here are public.
"""

from integrity.reliability.form import form
from integrity.reliability.fosm import Linearisation, fosm, linearise
from integrity.reliability.limit_state import ConvergenceError, LimitState, Reliability
from integrity.reliability.quadrature import quadrature
from integrity.reliability.sampling import importance_sampling
from integrity.reliability.variables import Gumbel, Uncertain, Uniform, Weibull

__all__ = [
    "ConvergenceError",
    "Gumbel",
    "LimitState",
    "Linearisation",
    "Reliability",
    "Uncertain",
    "Uniform",
    "Weibull",
    "form",
    "fosm",
    "importance_sampling",
    "linearise",
    "quadrature",
]
