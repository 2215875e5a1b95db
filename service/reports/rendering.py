"""Templates, and the wording of numbers in them. It needs no running application."""

import math
from pathlib import Path

from jinja2 import Environment, FileSystemLoader

from integrity import Assessment
from integrity.assessment.predictive import PredictiveQuantile
from service import VERSION
from service.display import kind_of, units
from service.store.builds import build

FOLDER = Path(__file__).parent
LOW_LEVEL = 0.05


def chance(probability: float | None) -> str:
    """Format a probability for people: as a percentage, or as a power of ten if it is small.

    >>> [chance(p) for p in (0, 3e-20, 2.5e-7, 0.0123, 0.9999)]
    ['0', '< 1e-12', '2.5e-07', '1.2%', '> 99.9%']
    """
    if not probability:
        return "–" if probability is None else "0"
    if probability < 1e-3:
        return "< 1e-12" if probability < 1e-12 else f"{probability:.1e}"
    if probability > 0.999:
        return "> 99.9%"
    return f"{100 * probability:.2g}%" if probability < 0.1 else f"{probability:.1%}"


def figure(value: float | None, decimals: int = 2) -> str:
    """Format a number with thousands separators, or a dash for None."""
    return "–" if value is None else f"{value:,.{decimals}f}"


def clock(degrees: float | None) -> str:
    """Format degrees clockwise from the top of the pipe as a clock position.

    >>> [clock(degrees) for degrees in (0, 158.5, 359.9)]
    ['12:00', '5:17', '12:00']
    """
    if degrees is None or math.isnan(degrees):
        return "–"
    hours, minutes = divmod(round(2 * degrees) % 720, 60)
    return f"{hours or 12}:{minutes:02}"


def low_quantile(result: Assessment) -> PredictiveQuantile:
    """Return the predictive safety factor's quantile whose level is nearest to 5%."""
    return min(result.predictive.quantiles, key=lambda q: abs(q.probability - LOW_LEVEL))


def needs_attention(result: Assessment) -> bool:
    """Tell whether an assessment's probabilities are high enough to highlight.

    One surge past yield leaves every quantile where it was, so the tail counts too.
    """
    figures = result.predictive
    return (
        figures.probability_below_threshold > 1e-3
        or figures.failure_probability > 1e-4
        or (figures.annual_failure_probability or 0) > 1e-3
    )


TEMPLATES = Environment(
    loader=FileSystemLoader(FOLDER / "templates"),
    autoescape=True,
    trim_blocks=True,
    lstrip_blocks=True,
)
TEMPLATES.filters.update(
    chance=chance,
    figure=figure,
    clock=clock,
    percent=lambda share: "–" if share is None else f"{share:.0%}",
    number=lambda value, kind: units().number(value, kind),
    amount=lambda value, kind: units().amount(value, kind),
    limit=lambda mpa, with_unit=True: units().limit(mpa, with_unit),
    worded=lambda message: units().worded(message),
)
TEMPLATES.globals.update(
    units=units,
    kind_of=kind_of,
    version=VERSION,
    build=build,
    low_quantile=low_quantile,
    needs_attention=needs_attention,
)
