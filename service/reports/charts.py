"""The charts of the pages and of the report."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from functools import wraps
from typing import Any, Concatenate, ParamSpec

import numpy as np
from markupsafe import Markup

from integrity import Assessment, History
from integrity.overhaul.lift import LiftResult
from kde import Curve
from kde.arrays import Array, floats
from service.display import units
from service.reports.svg import BLUE, INK, MUTED, ORANGE, RED, figure

Inputs = ParamSpec("Inputs")
_MAX_DRAWN = 600
LEAST_PROBABILITY = 1e-10


@dataclass(frozen=True)
class Chart:
    """A drawn chart: its title, and its inline SVG."""

    title: str
    svg: Markup


def titled(
    title: str,
) -> Callable[[Callable[Concatenate[Any, Inputs], None]], Callable[Inputs, Chart]]:
    """Turn a function that draws on Matplotlib axes into one that returns a titled `Chart`.

    Callers leave out the first argument, the axes.
    """

    def decorate(draw: Callable[Concatenate[Any, Inputs], None]) -> Callable[Inputs, Chart]:
        @wraps(draw)
        def chart(*args: Inputs.args, **kwargs: Inputs.kwargs) -> Chart:
            return Chart(title, figure(title, lambda axes: draw(axes, *args, **kwargs)))

        return chart

    return decorate


def _area(axes: Any, curve: Curve, colour: str, label: str | None, scale: float = 1) -> None:
    x, pdf = np.pad(curve.x, 1, "edge") * scale, np.pad(curve.pdf, 1) / scale
    axes.plot(x, pdf, color=colour, label=label)
    axes.fill_between(x, pdf, color=colour, alpha=0.15, linewidth=0)
    axes.set(ylabel="Probability density")
    axes.margins(y=0.08)


def _times(axes: Any, time_us: Array) -> Any:
    axes.set(xlabel="Time, UTC")
    return time_us.astype("datetime64[us]")


def probability_axis(axes: Any, label: str) -> None:
    """Set up axes for a probability on a log scale, against years after the inspection."""
    axes.set(yscale="log", xlabel="Years after the inspection", ylabel=label)
    axes.yaxis.set_major_formatter(lambda value, _: f"{value:.3g}")
    axes.yaxis.set_minor_formatter(lambda value, _: "")
    low, high = axes.get_ylim()
    axes.set_ylim(min(low, 0.09), min(max(high, 11 * low), 1.2))


@titled("Stress and strength: failure is where they overlap")
def overlap(axes: Any, result: Assessment) -> None:
    """Draw the densities of stress and of yield strength on one axis."""
    _area(axes, result.stress.density, ORANGE, "Stress at the defect", units().of(1, "stress"))
    _area(axes, result.strength.density, BLUE, "Yield strength", units().of(1, "stress"))
    axes.set(xlabel=units().name("stress"), ylim=(0, None))


@titled("The safety factor by the paper's method")
def safety_factor(axes: Any, result: Assessment) -> None:
    """Draw the safety factor's density, with its threshold and its quantiles marked."""
    factor, curve = result.safety_factor, result.safety_factor.density
    _area(axes, curve, BLUE, None)
    below = np.append(curve.x[curve.x < factor.threshold], min(factor.threshold, curve.x[-1]))
    axes.fill_between(
        below, np.interp(below, curve.x, curve.pdf, 0), color=RED, alpha=0.5, linewidth=0
    )
    axes.axvline(factor.threshold, color=RED, label=f"Threshold {factor.threshold:g}")
    shown = sorted(factor.quantiles, key=lambda quantile: quantile.probability)[:6]
    for place, quantile in enumerate(shown):
        top = curve.pdf.max() * (0.18 + 0.95 * place / max(len(shown) - 1, 1))
        axes.plot([quantile.value] * 2, [0, top], color=MUTED, linewidth=0.8)
        text = f"{100 * quantile.probability:g}%"
        axes.annotate(text, (quantile.value, top), (-2, 0), textcoords="offset points", ha="right")
    # A line that is often near shutdown has a long upper tail of no interest.
    end = max(float(np.interp(0.99, curve.cdf, curve.x)), factor.threshold, shown[-1].value)
    start = min(curve.x[0], factor.threshold)
    margin = 0.08 * (end - start) + 1e-6
    axes.set(xlabel="Strength / stress", xlim=(start - margin, end + margin))
    axes.set_ylim(0, 1.25 * curve.pdf.max())


@titled("The load history")
def history(axes: Any, loads: History, time_us: Array | None) -> None:
    """Draw the pressures or stresses against time, or against the reading's number.

    Long histories show each stretch's lowest and highest reading, so no peak is lost.
    """
    kind = "pressure" if loads.stress_mpa is None else "stress"
    values = units().of(loads.loads, kind)
    starts = np.unique(np.linspace(0, values.size, _MAX_DRAWN, endpoint=False).astype(int))
    axes.set(xlabel="Reading", ylabel=f"{kind.capitalize()}, {units().name(kind)}")
    x = starts + 1 if time_us is None else _times(axes, time_us[starts])
    extremes = np.stack([np.fmin.reduceat(values, starts), np.fmax.reduceat(values, starts)], 1)
    marker = "o" if values.size < 30 else None
    axes.plot(np.repeat(x, 2), extremes.ravel(), color=ORANGE, linewidth=0.8, marker=marker)


@titled("The safety factor's 5% quantile, period by period")
def trend(axes: Any, points: Sequence[tuple[float, float]], threshold: float) -> None:
    """Draw the safety factor's low quantile for each period, against the threshold."""
    times, values = floats(points).T
    axes.plot(_times(axes, times), values, color=BLUE, marker="o", markersize=4)
    axes.axhline(threshold, color=RED, label=f"Threshold {threshold:g}")
    axes.set(ylabel="Safety factor")


@titled("The lifted pipe")
def lifted_shape(axes: Any, lift: LiftResult) -> None:
    """Draw the height of a lifted pipe along its length, with its hooks."""
    x, height, hooks = (
        units().of(floats(v), "distance")
        for v in (lift.curves.x_m, lift.curves.deflection_m, lift.hook_positions_m)
    )
    axes.axhline(0, color=INK, linewidth=0.8)
    axes.plot(x, height, color=BLUE, linewidth=3, label="Pipe")
    axes.plot(hooks, np.interp(hooks, x, height), "^", color=ORANGE, markersize=9, label="Hooks")
    axes.set(
        xlabel=f"From the first hook, {units().name('distance')}",
        ylabel=f"Height, {units().name('distance')}",
    )


@titled("Bending moment, sagging positive")
def moment_diagram(axes: Any, lift: LiftResult) -> None:
    """Draw the bending moment along a lifted pipe, with the peak stress marked."""
    x, moment = (
        units().of(lift.curves.x_m, "distance"),
        units().of(lift.curves.moment_kn_m, "moment"),
    )
    axes.plot(x, moment, color=BLUE)
    axes.fill_between(x, moment, color=BLUE, alpha=0.15, linewidth=0)
    peak = f"Peak stress {units().amount(lift.peak_stress_mpa, 'stress')}"
    axes.plot(
        units().of(lift.peak_position_m, "distance"),
        units().of(lift.peak_moment_kn_m, "moment"),
        "o",
        color=RED,
        label=peak,
    )
    axes.set(
        xlabel=f"From the first hook, {units().name('distance')}", ylabel=units().name("moment")
    )


def of_assessment(result: Assessment, loads: History, time_us: Array | None) -> list[Chart]:
    """Draw an assessment's three charts: stress and strength, safety factor, and history."""
    return [overlap(result), safety_factor(result), history(loads, time_us)]
