"""The bandwidth search and the whole assessment."""

import warnings

import numpy as np
import openturns as ot
import orjson
from KDEpy.bw_selection import improved_sheather_jones
from statsmodels.nonparametric.kernel_density import KDEMultivariate

from benchmarks.measure import at_most, faster, race, row, within
from integrity import Defect, History, Pipe, Strength, assess
from integrity.assessment.safety_factor import DEFAULT_PROBABILITIES
from kde import select_bandwidth
from tests import naive
from tests.live import Server
from tests.synthetic import DEFECT, PIPE, assessment_request, pressures

COUPONS = np.random.default_rng(1).normal(570.9, 19.3, 30)


def run():
    yield from bandwidths()
    yield from assessments()


def bandwidths():
    for size, target in [(365, 100), (2000, 1000), (8760, 5000)]:
        values = pressures(size)
        with warnings.catch_warnings(action="ignore"):
            ours, peer = race(
                lambda v=values: select_bandwidth(v),
                lambda v=values: KDEMultivariate(v, "c", bw="cv_ml"),
            )
        yield faster(f"Bandwidth, n = {size:,}", ours, "statsmodels `cv_ml`", peer, target)
        found = select_bandwidth(values).value
        error = abs(found / naive.bandwidth_near(values, found) - 1)
        yield within(f"Its error, n = {size:,}", error, "exact maximum", 0.005)
    values = pressures(1_000_000)
    ours, peer = race(
        lambda: select_bandwidth(values), lambda: improved_sheather_jones(values[:, None])
    )
    yield at_most("Bandwidth, n = 1,000,000", ours, "KDEpy ISJ", peer, 2)


def our_assessment(pressure):
    strength = Strength.from_samples(COUPONS)
    return assess(History(pressure), strength, Pipe(**PIPE), Defect(**DEFECT))


def peer_assessment(pressure):
    stress = ot.KernelSmoothing().build(ot.Sample(46.474 * pressure[:, None]))
    normal = ot.NormalFactory().build(ot.Sample(COUPONS[:, None]))
    ratio = ot.TruncatedDistribution(normal, ot.Interval(COUPONS.min(), COUPONS.max())) / stress
    return [ratio.computeQuantile(p)[0] for p in DEFAULT_PROBABILITIES]


def assessments():
    for size, target in [(365, 60), (8760, 250)]:
        values = pressures(size)
        ours, peer = race(lambda v=values: our_assessment(v), lambda v=values: peer_assessment(v))
        yield faster(f"Assessment, n = {size:,}", ours, "OpenTURNS", peer, target)
    with Server() as server:

        def over_http(size):
            body = orjson.dumps(assessment_request(size, strength={"samples": COUPONS.tolist()}))
            return lambda: server.json("POST", "/v1/assessments", body)

        ours, peer = race(over_http(8760), lambda: peer_assessment(values))
        yield faster("Assessment over HTTP, n = 8,760", ours, "OpenTURNS", peer, 150)
        long, short = race(over_http(1_000_000), over_http(100_000))
        yield at_most("1,000,000 readings over HTTP", long, "100,000 readings", short, 12)
        peak = server.peak_worker_megabytes()
        yield row("Its worker's peak memory", f"{peak:.0f} MB", "", "", "≤ 500 MB", peak <= 500)
