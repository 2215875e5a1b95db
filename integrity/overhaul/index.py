"""The reliability index of the margin Y = yield strength − stress.

After Pichugin, Zyma and Vynnykov, "Determination of reliability of main pipeline during the
overhaul".
"""

import math
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from functools import cache
from typing import Annotated, Literal

import numpy as np
from scipy import optimize

from integrity import reliability
from integrity.findings import Caution, InputError, require
from integrity.overhaul.lift import Lift, LiftedPipe, LiftResult, ScaleLimit
from integrity.pipe import Pipe
from integrity.reliability import ConvergenceError, LimitState, Reliability
from integrity.reliability.variables import Uncertain, mean_of, uncertain
from integrity.strength import Strength
from kde import Empirical, Law
from kde.arrays import Array, finite

OverhaulMethod = Literal["form", "fosm", "quadrature", "importance_sampling"]
INDEX_GAP = 0.2
# The relative error to aim for and the most draws: for the result, and for the figures beside it.
_MAIN_SAMPLING, _SIDE_SAMPLING = (0.02, 50_000), (0.05, 8000)
_LEAST_SCALE = 1e-3
_SCALE_TOLERANCE = 1e-3
_STEEPEST_SLOPE = 0.25


@dataclass(frozen=True)
class Sensitivity:
    """One random input of a `LinearStress`: the stress per unit of it, and its scatter."""

    mpa_per_unit: float
    std: float
    name: str | None = None


@dataclass(frozen=True)
class LinearStress:
    """A stress from the user's own model, linear in independent normal inputs."""

    mean_mpa: float
    sensitivities: Sequence[Sensitivity] = ()

    def __post_init__(self) -> None:
        is_distinct = len(self.inputs()) == len(self.sensitivities)
        require(is_distinct, "sensitivities", "Each needs a name of its own.")

    def inputs(self) -> dict[str, Uncertain]:
        """Return each input's contribution to the stress, by name, as a distribution in MPa."""
        return {
            f"stress.sensitivities.{item.name or i}": uncertain(
                0, abs(item.mpa_per_unit) * item.std
            )
            for i, item in enumerate(self.sensitivities)
        }

    def stresses(self, values: Mapping[str, Array]) -> Array:
        """Add the inputs' contributions to the mean stress, with a row for each case."""
        parts = (value for name, value in values.items() if name != "strength")
        return sum(parts, np.full_like(values["strength"], self.mean_mpa))[:, None]


@dataclass(frozen=True)
class Margin:
    """The margin of strength over stress, linearised at the mean inputs."""

    mean_mpa: float
    std_mpa: float
    reliability_index: float


@dataclass(frozen=True)
class InputShare:
    """The share that one random input has in the margin's scatter and in the risk of failure."""

    name: str
    variance_share: Annotated[float, "Of the linearised margin."]
    importance: Annotated[float | None, "Its share at the likeliest failures. Null with fosm."]
    design_value: Annotated[float | None, "Its value at the likeliest failure."]


@dataclass(frozen=True)
class Target:
    """The verdict on the request's target_index, and how high the pipe may be lifted within it."""

    reliability_index: float
    is_met: bool
    max_height_scale: Annotated[
        float | None, "The greatest factor on all heights that meets it; null if none does."
    ] = None
    limited_by: ScaleLimit | None = None


@dataclass(frozen=True)
class Overhaul:
    """The reliability index and the probability of yielding of a pipe lifted in an overhaul."""

    reliability_index: Annotated[float | None, "Null where failure is out of reach, or certain."]
    failure_probability: float
    failure_probability_open_tail: Annotated[
        float | None, "For a cut strength distribution: the same with an unbounded lognormal one."
    ]
    standard_error: Annotated[float | None, "Of failure_probability, with importance_sampling."]
    margin: Margin
    inputs: Annotated[list[InputShare], "The greatest share first."]
    lift: LiftResult | None
    target: Target | None
    warnings: list[Caution]
    method: OverhaulMethod
    seed: int


def limit_state(strength: Law, load: LiftedPipe | LinearStress) -> LimitState:
    """Build the limit state strength − stress, with a mode for each place that may yield."""
    inputs = (load.lift if isinstance(load, LiftedPipe) else load).inputs()
    return LimitState(
        {"strength": strength, **inputs}, lambda x: x["strength"][:, None] - load.stresses(x)
    )


def assess_overhaul(
    strength: Strength,
    pipe: Pipe | None = None,
    lift: Lift | None = None,
    stress: LinearStress | None = None,
    *,
    method: OverhaulMethod = "form",
    target_index: float | None = None,
    seed: int = 0,
) -> Overhaul:
    """Compute the reliability index against yielding of a pipe that is lifted in an overhaul.

    The margin is yield strength − stress. Give either a `lift` of the `pipe`, or a `stress`.

    Parameters
    ----------
    strength : Strength
        The steel's yield strength.
    pipe : Pipe, optional
        Needed with `lift`.
    lift : Lift, optional
        From 1 to 8 hooks, up to 10 m high and 0.5 to 500 m apart.
    stress : LinearStress, optional
        The stress from your own model, in MPa.
    method : {"form", "fosm", "quadrature", "importance_sampling"}
        The reliability method. `fosm` is the paper's, and may be optimistic.
    target_index : float, optional
        The least index that you accept, from 0 to 10.
    seed : int
        Seeds the sampling.

    Returns
    -------
    Overhaul
        The index, the failure probability and each input's share in them. With a lift and a
        target, also the greatest factor on the heights that meets it.

    References
    ----------
    Pichugin, Zyma and Vynnykov, "Determination of reliability of main pipeline during the
    overhaul".

    Examples
    --------
    A margin of 500 − 300 MPa, with a scatter of √(30² + 40²) = 50 MPa, has β = 4.

    >>> stress = LinearStress(300, [Sensitivity(mpa_per_unit=4, std=10)])
    >>> round(assess_overhaul(Strength.from_moments(500, 30), stress=stress).reliability_index, 3)
    4.0
    """
    require((lift is None) != (stress is None), "lift", "Give either lift or stress.")
    require(
        not isinstance(strength.law, Empirical),
        "strength.law",
        "Under ten distinct coupons give no smooth kde law. Choose another law.",
    )
    load: LiftedPipe | LinearStress
    if stress is not None:
        load = stress
    elif pipe is not None and lift is not None:
        load = LiftedPipe(pipe, lift)
    else:
        raise InputError("pipe", "Needed to find the stress of a lift.")
    lifted = load.at_means() if isinstance(load, LiftedPipe) else None

    def solve(law: Law, load: LiftedPipe | LinearStress) -> Reliability:
        return _solve(limit_state(law, load), method, seed, _SIDE_SAMPLING)

    state = limit_state(strength.law, load)
    linear, result = reliability.linearise(state), _solve(state, method, seed, _MAIN_SAMPLING)
    open_tail = None
    target = None if target_index is None else Target(target_index, result.index >= target_index)
    unsolved: list[Caution] = []
    if strength.is_cut:
        with _null_if_refused("failure_probability_open_tail", unsolved):
            open_tail = solve(strength.open_tail, load).failure_probability
    if target and isinstance(load, LiftedPipe):
        with _null_if_refused("max_height_scale", unsolved):
            target = _with_scale(
                target,
                load,
                lambda at: (result if at.scale == 1 else solve(strength.law, at)).index,
            )
    shares = sorted(linear.variance_shares.items(), key=lambda item: -item[1])
    return Overhaul(
        reliability_index=finite(result.index),
        failure_probability=result.failure_probability,
        failure_probability_open_tail=open_tail,
        standard_error=result.standard_error,
        margin=Margin(linear.mean, linear.std, linear.index),
        inputs=[
            InputShare(name, share, result.importance.get(name), result.design_point.get(name))
            for name, share in shares
        ],
        lift=lifted,
        target=target,
        warnings=[
            *unsolved,
            *_result_warnings(result, linear.index),
            *(_cross_check(state, result, seed) if method in ("form", "fosm") else []),
            *strength.tail_warnings(result.failure_probability, open_tail or 0),
            *(_lift_warnings(load, lifted) if isinstance(load, LiftedPipe) and lifted else []),
            *strength.warnings(),
        ],
        method=method,
        seed=seed,
    )


@contextmanager
def _null_if_refused(field: str, warnings: list[Caution]) -> Iterator[None]:
    """Turn the refusal of a secondary figure into a warning, so that the main result stands."""
    try:
        yield
    except InputError as error:
        warnings.append(Caution("figure_missing", f"{field} is null. " + error.message))


def _solve(
    state: LimitState, method: OverhaulMethod, seed: int, sampling: tuple[float, int]
) -> Reliability:
    methods: dict[str, Callable[[], Reliability]] = {
        "fosm": lambda: reliability.fosm(state),
        "form": lambda: reliability.form(state, confirm=False),  # _cross_check does that
        "quadrature": lambda: reliability.quadrature(state, "strength"),
        "importance_sampling": lambda: reliability.importance_sampling(state, seed, *sampling),
    }
    require(method in methods, "method", f"Must be one of: {', '.join(methods)}.")
    try:
        return methods[method]()
    except ConvergenceError as error:
        raise InputError("method", f"No convergence: {error}.") from error


def _with_scale(target: Target, load: LiftedPipe, index: Callable[[LiftedPipe], float]) -> Target:
    @cache
    def surplus(log_scale: float) -> float:
        found = index(replace(load, scale=math.exp(log_scale)))
        return float(np.clip(found - target.reliability_index, -5, 5))

    highest, limit = load.greatest_scale()
    low = high = 0.0
    while surplus(high) >= 0:
        if high >= math.log(highest):
            return replace(target, max_height_scale=highest, limited_by=limit)
        low, high = high, min(high + 0.5, math.log(highest))
    while surplus(low) < 0:
        if low < math.log(_LEAST_SCALE):
            return target
        low, high = 2 * low - 0.5, low
    root = optimize.brentq(surplus, low, high, xtol=_SCALE_TOLERANCE)
    scale = math.exp(max(root - _SCALE_TOLERANCE, low))
    return replace(target, max_height_scale=scale, limited_by="reliability")


def _result_warnings(result: Reliability, linear_index: float) -> list[Caution]:
    found = []
    if result.index == math.inf:
        message = "The stress does not reach the least strength that the distribution allows."
        found.append(Caution("failure_out_of_reach", message))
    if result.index < 0:
        found.append(Caution("failure_likely", "The pipe is more likely to yield than not."))
    if linear_index > result.index + INDEX_GAP > -math.inf:
        message = (
            f"The linearised index ({linear_index:.2f}) is above this method's "
            f"({result.index:.2f}). Do not rely on the linearised margin."
        )
        found.append(Caution("linearisation_optimistic", message))
    return found


def _cross_check(state: LimitState, result: Reliability, seed: int) -> list[Caution]:
    """Warn if a small sample disagrees with a first-order method, which cannot see its error."""
    try:
        sampled = reliability.importance_sampling(state, seed, 0.15, 4000).index
    except ConvergenceError:
        message = "A quick sample could not confirm this index. Try importance_sampling."
        return [Caution("method_unconfirmed", message)]
    if sampled == result.index or abs(sampled - result.index) <= INDEX_GAP:
        return []
    message = f"Sampling gives an index near {sampled:.2f}. Use importance_sampling."
    return [Caution("method_inaccurate", message)]


def _lift_warnings(load: LiftedPipe, lifted: LiftResult) -> list[Caution]:
    found = []
    if mean_of(load.lift.pressure_mpa) > 0 or load.pipe.tie_in_temperature_c is not None:
        message = "Thermal stress, and the effect of axial force on bending, are not modelled."
        found.append(Caution("axial_force_ignored", message))
    curves = lifted.curves
    if (np.abs(np.diff(curves.deflection_m)) > _STEEPEST_SLOPE * np.diff(curves.x_m) + 1e-6).any():
        message = "The pipe slopes by more than 1 in 4, past the range of linear beam theory."
        found.append(Caution("steep_lift", message))
    return found
