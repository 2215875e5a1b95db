"""The bandwidth search and the whole assessment."""

import subprocess
import sys
import tempfile
import warnings

import numpy as np
import openturns as ot
import orjson
from KDEpy.bw_selection import improved_sheather_jones
from statsmodels.nonparametric.kernel_density import KDEMultivariate

from benchmarks.measure import at_most, faster, race, row, seconds, within, worst
from integrity import Defect, History, Pipe, Strength, assess
from integrity.assessment.safety_factor import DEFAULT_PROBABILITIES
from kde import select_bandwidth
from tests import naive
from tests.histories import SHAPES, shaped
from tests.live import COMMAND, Server
from tests.synthetic import DEFECT, PIPE, SEGMENT, pressures, stamps

COUPONS = np.random.default_rng(1).normal(570.9, 19.3, 30)


def run():
    yield from bandwidths()
    yield from assessments()
    yield whole_process()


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
    errors = []
    for name in "levels", "drifting", "surges":
        found = select_bandwidth(values := shaped(name, 4000))
        nearest = np.abs(values[:, None] - values + np.diag(np.full(values.size, np.inf))).min(
            axis=1
        )
        kept = values[np.argsort(nearest)[: values.size - found.isolated]]
        errors.append(abs(found.value / naive.bandwidth_near(kept, found.value) - 1))
    yield within("Its worst error on uneven series, n = 4,000", max(errors), "exact maximum", 0.005)
    values = pressures(1_000_000)
    ours, peer = race(
        lambda: select_bandwidth(values), lambda: improved_sheather_jones(values[:, None])
    )
    yield at_most("Bandwidth, n = 1,000,000", ours, "KDEpy ISJ", peer, 2)


def our_assessment(pressure):
    strength = Strength.from_samples(COUPONS)
    return assess(History(pressure), strength, Pipe(**PIPE), Defect(**DEFECT))


def peer_assessment(pressure):
    working = pressure[pressure > 0.05 * pressure.max()]
    stress = ot.KernelSmoothing().build(ot.Sample(46.474 * working[:, None]))
    normal = ot.NormalFactory().build(ot.Sample(COUPONS[:, None]))
    ratio = ot.TruncatedDistribution(normal, ot.Interval(COUPONS.min(), COUPONS.max())) / stress
    return [ratio.computeQuantile(p)[0] for p in DEFAULT_PROBABILITIES]


def against_the_peer(values):
    return race(lambda: our_assessment(values), lambda: peer_assessment(values), 2)


def assessments():
    for size, target in [(365, 100), (8760, 400)]:
        name, (ours, peer) = worst({name: against_the_peer(shaped(name, size)) for name in SHAPES})
        yield faster(f"Assessment, n = {size:,}: {name}", ours, "OpenTURNS", peer, target)
    with Server() as server:

        def over_http(values):
            body = {
                "history": {"pressure": values.tolist()},
                "strength": {"samples": COUPONS.tolist()},
            }
            content = orjson.dumps(SEGMENT | body)
            return lambda: server.json("POST", "/v1/assessments", content)

        direct = {name: against_the_peer(shaped(name, 19_000)) for name in SHAPES}
        posted = {
            name: (seconds(over_http(shaped(name, 19_000))), direct[name][1]) for name in SHAPES
        }
        for label, times, target in ("", direct, 250), (" over HTTP", posted, 200):
            name, (ours, peer) = worst(times)
            yield faster(f"Assessment{label}, n = 19,000: {name}", ours, "OpenTURNS", peer, target)
        long, short = race(*(over_http(pressures(size).round(6)) for size in (1_000_000, 100_000)))
        yield at_most("1,000,000 readings over HTTP", long, "100,000 readings", short, 12)
        peak = server.peak_worker_megabytes()
        yield row("Its worker's peak memory", f"{peak:.0f} MB", "", "", "≤ 500 MB", peak <= 500)


def whole_process():
    imports = "import numpy, scipy.special, scipy.optimize, marshmallow, click"
    with tempfile.NamedTemporaryFile(suffix=".csv") as file:
        rows = map("{},{:.6f}\n".format, stamps(19_000, step="h"), shaped("levels", 19_000))
        file.write(("time,pressure [MPa]\n" + "".join(rows)).encode())
        file.flush()
        flags = "--diameter", "24in", "--wall", "0.344in", "--grade", "X65", "--readings", file.name
        ours, peer = race(
            lambda: subprocess.run([COMMAND, "assess", *flags], check=True, capture_output=True),
            lambda: subprocess.run([sys.executable, "-c", imports], check=True),
        )
    return at_most(
        "`pipemargin assess`, the whole process", ours, "importing its libraries", peer, 2
    )
