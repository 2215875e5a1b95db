"""Statistics that know nothing of pipes. The names listed here are the public ones."""

from kde.bandwidth import Bandwidth, select_bandwidth
from kde.curve import Curve, curve_of
from kde.empirical import Empirical
from kde.gram_charlier import GramCharlier
from kde.kernel import KernelDensity, fit_density
from kde.law import Law
from kde.parametric import Lognormal, Normal
from kde.ratio import Ratio

__all__ = [
    "Bandwidth",
    "Curve",
    "Empirical",
    "GramCharlier",
    "KernelDensity",
    "Law",
    "Lognormal",
    "Normal",
    "Ratio",
    "curve_of",
    "fit_density",
    "select_bandwidth",
]
