"""FORM and importance sampling on the 26 public reliability problems of otbenchmark."""

from collections import Counter

import numpy as np
import openturns as ot
from scipy import integrate, special, stats

from benchmarks.measure import row
from integrity.reliability import ConvergenceError, LimitState, form, importance_sampling
from kde import Normal

# This OpenTURNS no longer parses two of the formulas.
REWRITTEN = {
    "RP77": lambda a, b, c: np.where(c <= 5, a - b - c, c - b),
    "RP110": lambda a, b: np.minimum(
        np.where(a <= 3.5, 0.85 - a / 10, 4 - a), np.where(b <= 2, 2.3 - b, 0.5 - b / 10)
    ),
}
# Two published probabilities are 5% to 7% off their own one-dimensional integrals.
_NORMAL = stats.norm
EXACT = {
    "RP77": integrate.quad(
        lambda c: _NORMAL.pdf(c - 4) * _NORMAL.sf((10 - c) / 1.25**0.5), -5, 5, epsabs=0
    )[0]
    + integrate.quad(lambda c: _NORMAL.pdf(c - 4) * _NORMAL.sf(c), 5, 15, epsabs=0)[0],
    "RP111": 2 / np.pi * integrate.quad(special.k0, 12.5, np.inf, epsabs=0)[0],
}


def problems():
    ot.Log.Show(ot.Log.NONE)
    ot.ComposedDistribution = ot.JointDistribution  # its name when otbenchmark was released
    import otbenchmark

    for problem in otbenchmark.ReliabilityBenchmarkProblemList():
        name = problem.getName()
        yield name, state_of(name, problem.getEvent()), EXACT.get(name, problem.getProbability())


def state_of(name, event):
    """In standard normal space, which OpenTURNS maps to the problem's own laws."""
    laws = event.getAntecedent().getDistribution()
    to_inputs, function = laws.getInverseIsoProbabilisticTransformation(), event.getFunction()

    def margin(values):
        points = ot.Sample(np.column_stack(list(values.values())).clip(-7.5, 7.5))
        if name in REWRITTEN:
            return REWRITTEN[name](*np.asarray(to_inputs(points)).T)
        return np.ravel(function(to_inputs(points))) - event.getThreshold()

    return LimitState({f"u{i}": Normal(0, 1) for i in range(laws.getDimension())}, margin)


def form_outcome(state, truth):
    result = form(state)
    if not result.is_confirmed:
        return "unconfirmed"
    return "right" if 0.5 <= result.failure_probability / truth <= 2 else "wrong"


def sampling_outcome(state, truth):
    result = importance_sampling(state)
    is_near = abs(result.failure_probability - truth) <= 3 * (result.standard_error or 0)
    return "right" if is_near else "wrong"


def run():
    methods = {
        "FORM within a factor of 2": form_outcome,
        "Importance sampling within 3 standard errors": sampling_outcome,
    }
    listed = list(problems())
    for title, judge in methods.items():
        outcomes = {}
        for name, state, truth in listed:
            try:
                outcomes[name] = judge(state, truth)
            except ConvergenceError:
                outcomes[name] = "refused"
        wrong = [name for name, outcome in outcomes.items() if outcome == "wrong"]
        counts = Counter(outcomes.values()).most_common()
        result = ", ".join(f"{count} {outcome}" for outcome, count in counts)
        result += f" ({', '.join(wrong)})" if wrong else ""
        yield row(
            title, "", f"otbenchmark, {len(listed)} problems", result, "none wrong", not wrong
        )
