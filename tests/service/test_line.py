import math

import numpy as np
import pytest
from scipy import integrate, stats

from service.examples import example_request

PUMP = {"rate_per_year": 1.2936}
RARE = {"rate_per_year": 1e-12}


def weibull(shape):
    return {"weibull": {"shape": shape, "scale_years": 2}}


@pytest.mark.parametrize(
    ("system", "failure"),
    [
        ({"standby": [PUMP, PUMP]}, 1 - math.exp(-1.2936) * 2.2936),
        (
            {"standby": [{"series": [PUMP, PUMP]}, {"rate_per_year": 2.5872}]},
            stats.gamma.cdf(2.5872, 2),
        ),
        ({"standby": [RARE] * 3}, 1e-36 / 6),
        ({"series": [RARE] * 3}, 3e-12),
        ({"parallel": [RARE, {"failure_probability": 1e-12}]}, 1e-24),
        ({"k_of_n": {"k": 2, "blocks": [RARE] * 3}}, 3e-24),
        ({"k_of_n": {"k": 7, "blocks": [{"reliability": 0.9}] * 10}}, stats.binom.cdf(6, 10, 0.9)),
    ],
)
def test_block_diagrams_against_closed_forms(post, system, failure):
    reply = post("system-reliability", {"system": system})
    assert reply["failure_probability"] == pytest.approx(failure, rel=1e-6, abs=0)
    assert reply["reliability"] == pytest.approx(1 - failure)


@pytest.mark.parametrize("shape", [0.5, 3])
def test_standby_of_weibull_parts_against_its_integral(post, shape):
    law = stats.weibull_min(shape, scale=2)
    exact, _ = integrate.quad(lambda t: law.pdf(t) * law.cdf(3 - t), 0, 3)
    reply = post("system-reliability", {"years": 3, "system": {"standby": [weibull(shape)] * 2}})
    assert reply["failure_probability"] == pytest.approx(exact, rel=1e-4)


def test_the_chain_formula(post):
    system = {"series": [{"reliability": 0.9}, {"reliability": 0.8}]}
    reply = post("system-reliability", {"system": system, "series_formula": "chain"})
    assert 1 / reply["reliability"] == pytest.approx(1 / 0.9 + 1 / 0.8 - 1)


def nested(depth):
    return {"series": [nested(depth - 1)]} if depth else PUMP


@pytest.mark.parametrize(
    ("system", "words"),
    [
        (nested(100), "12 levels"),
        ({"series": [{"series": [PUMP] * 100}] * 11}, "1,000 blocks"),
        ({"standby": [PUMP, {"reliability": 0.9}]}, "system.standby.1: In a standby group"),
        ({"series": [PUMP | {"reliability": 0.9}]}, "system.series.0: Give exactly one"),
        ({"k_of_n": {"k": 3, "blocks": [PUMP]}}, "system.k_of_n.k"),
    ],
)
def test_refused_diagrams(post, system, words):
    assert words in post("system-reliability", {"system": system}, 422)["detail"]


def test_the_textbooks_allocation(post):
    shares = [
        e["reliability"]
        for e in post("reliability-allocation", example_request("reliability-allocation"))[
            "elements"
        ]
    ]
    assert shares == pytest.approx([0.999, 0.983, 0.983, 0.983], abs=5e-4)
    assert np.prod(shares) == pytest.approx(0.95)


@pytest.mark.parametrize("sign", [1, -1])
def test_seismic_risk_from_strain_criteria(post, sign):
    criteria = [
        {"strain": {"mean": sign * 1.0, "std": 0.4}, "limit": {"mean": sign * 2.0, "std": 0.3}},
        {"strain": 0.5, "limit": 4},
    ]
    reply = post(
        "seismic-risk", {"years": 40, "events": [{"return_period_years": 10, "criteria": criteria}]}
    )
    assert reply["safety"] == pytest.approx(math.exp(-4 * stats.norm.sf(2)))


@pytest.mark.parametrize(("measured", "is_leak"), [(-0.19, False), (-0.25, True)])
def test_a_hydrotest_tells_a_leak_from_cooling(post, measured, is_leak):
    reply = post("hydrotest", example_request("hydrotest") | {"measured_change_mpa": measured})
    test_pressure = 2 * 0.95 * 360 * 11.2 / (1020 - 22.4)
    assert reply["test_pressure_mpa"] == pytest.approx(test_pressure)
    assert reply["allowed_working_pressure_mpa"] == pytest.approx(5.5 * 7.2 / test_pressure)
    # Water's density falls from 999.7026 to 999.5004 kg/m³ between 10 and 12 °C.
    by_density = (999.7026 / 999.5004 - 1 - 4.8e-5) / (83 / 206e3 + 45e-5)
    assert reply["pressure_change_mpa"] == pytest.approx(-by_density, rel=0.015)
    assert reply["is_leak_suspected"] == is_leak


def test_the_plan_runs_lowest_first_with_the_last_variable_fastest(post):
    variables = {"p": {"mean": 6, "std": 1}, "d": 7, "t": {"law": "uniform", "min": -1, "max": 1}}
    points = post("quadrature/plan", {"variables": variables, "nodes": 2})["points"]
    expected = [[p, 7, t / 3**0.5] for p in (5, 7) for t in (-1, 1)]
    assert np.array([list(point["values"].values()) for point in points]) == pytest.approx(
        np.array(expected)
    )


@pytest.mark.parametrize("law", ["lognormal", "gumbel", "weibull", "uniform"])
def test_two_nodes_give_any_laws_mean_and_std(post, law):
    request = {"variables": {"x": {"law": law, "mean": 10, "std": 4}}, "nodes": 2}
    outputs = [point["values"]["x"] for point in post("quadrature/plan", request)["points"]]
    reply = post("quadrature/results", request | {"outputs": outputs})
    assert (reply["mean"], reply["std"]) == pytest.approx((10, 4))


@pytest.mark.parametrize(("limit", "fails"), [(9, "above"), (4.5, "below"), (30, "above")])
def test_the_probability_of_a_product_of_lognormals(post, limit, fails):
    variables = {
        "a": {"law": "lognormal", "mean": 2, "std": 0.4},
        "b": {"law": "lognormal", "mean": 3, "std": 0.6},
    }
    points = post("quadrature/plan", {"variables": variables})["points"]
    outputs = [math.prod(point["values"].values()) for point in points]
    reply = post(
        "quadrature/results",
        {"variables": variables, "outputs": outputs, "limit": limit, "fails": fails},
    )
    law = stats.lognorm((2 * math.log(1.04)) ** 0.5, scale=6 / 1.04)
    exact = law.sf(limit) if fails == "above" else law.cdf(limit)
    assert reply["failure_probability"] == pytest.approx(exact, rel=0.04, abs=0)
