"""FORM and importance sampling on a three-hook lift."""

import numpy as np
import openturns as ot

from benchmarks.measure import duration, faster, row, seconds, within
from integrity import Pipe
from integrity.overhaul.index import limit_state
from integrity.overhaul.lift import Lift, LiftedPipe
from integrity.reliability import LimitState, form, importance_sampling
from kde import Normal

LIFT = Lift([1.3, 1.7, 1.4], [Normal(22.5, 5 / 6), Normal(20, 10 / 6)])
STATE = limit_state(Normal(420, 40), LiftedPipe(Pipe(1020, 9), LIFT))


def peer_form():
    laws = ot.JointDistribution([ot.Normal(*law.moments()) for law in STATE.laws.values()])
    margin = ot.PythonFunction(
        3, 1, func_sample=lambda x: STATE.at(np.asarray(x)).min(axis=1, keepdims=True)
    )
    outcome = ot.CompositeRandomVector(margin, ot.RandomVector(laws))
    solver = ot.AbdoRackwitz()
    solver.setStartingPoint(laws.getMean())
    search = ot.FORM(solver, ot.ThresholdEvent(outcome, ot.Less(), 0))
    search.run()
    return search.getResult().getHasoferReliabilityIndex()


def run():
    ours, peer = seconds(lambda: form(STATE, confirm=False)), seconds(peer_form)
    yield faster("FORM, three hooks, with no check", ours, "OpenTURNS on the same beam", peer, 1)
    yield within("Its index", abs(form(STATE).index / peer_form() - 1), "OpenTURNS", 0.005)

    checked = seconds(lambda: form(STATE))
    yield row("The same, checked by a sample", duration(checked))

    calls = []

    def counted(values):
        calls.append(values["strength"].size)
        return STATE.margin(values)

    result = importance_sampling(LimitState(STATE.inputs, counted), relative_error=0.05)
    plain = (1 / result.failure_probability - 1) / 0.05**2
    saving = plain / sum(calls)
    yield row(
        f"Importance sampling to 5% at β = {result.index:.1f}",
        f"{sum(calls):,} calls",
        f"plain Monte Carlo, {plain:.2g} calls",
        f"{saving:,.0f}× fewer",
        "≥ 1,000×",
        saving >= 1000,
    )
