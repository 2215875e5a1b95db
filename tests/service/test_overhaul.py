import pytest

from service.examples import example_request

THREE_BOOMS = example_request("overhaul") | {"target_index": None}
ONE_BOOM = THREE_BOOMS | {"lift": {"heights_m": [0.8]}}


def codes(reply):
    return [warning["code"] for warning in reply["warnings"]]


def test_the_published_example(post):
    sensitivities = [{"mpa_per_unit": 0.016, "std": 0.833}, {"mpa_per_unit": 0.0082, "std": 1.67}]
    stress = {"mean_mpa": 278, "sensitivities": sensitivities}
    reply = post("overhaul", {"strength": {"normative_mpa": 589, "cov": 0.1}, "stress": stress})
    assert reply["reliability_index"] == pytest.approx(6.05, abs=0.005)
    assert reply["margin"]["mean_mpa"] == pytest.approx(426.55, abs=0.01)


@pytest.mark.parametrize("method", ["form", "quadrature", "importance_sampling"])
def test_three_booms_against_the_integral(post, method):
    reply = post("overhaul", THREE_BOOMS | {"method": method})
    assert reply["reliability_index"] == pytest.approx(4.4265, abs=0.02)
    assert codes(reply) == ["linearisation_optimistic"]
    assert reply["inputs"][0]["name"] == "strength"
    assert sum(item["variance_share"] for item in reply["inputs"]) == pytest.approx(1)


@pytest.mark.parametrize(("index", "is_met"), [(3, True), (6, False)])
def test_one_hooks_stress_grows_as_the_root_of_its_height(post, index, is_met):
    target = post("overhaul", ONE_BOOM | {"target_index": index})["target"]
    exact = ((420 - 40 * index) / 227.305) ** 2
    assert target["is_met"] == is_met
    assert 0.997 * exact < target["max_height_scale"] <= exact


def test_a_cut_law_out_of_reach_comes_with_its_open_tail(post):
    reply = post("overhaul", ONE_BOOM | {"strength": {"samples": [380, 395, 410, 420, 445, 470]}})
    assert (reply["reliability_index"], reply["failure_probability"]) == (None, 0)
    assert reply["failure_probability_open_tail"] > 0
    assert {"failure_out_of_reach", "failure_probability_understated"} <= set(codes(reply))


@pytest.mark.parametrize(
    ("lift", "words"),
    [
        ({"heights_m": [0.3, 1.2, 0.3], "spacings_m": [15, 15]}, "Hook 1, 3 would have to push"),
        ({"heights_m": [1, 1]}, "lift.spacings_m"),
        ({"heights_m": [800]}, "lift.heights_m.0: Must be between"),
        ({"heights_m": [{"mean": 1}]}, "mean with std"),
        ({"heights_m": [{"min": 2, "max": 1}]}, "lift.heights_m.0.max"),
    ],
)
def test_refusals(post, lift, words):
    assert words in post("overhaul", THREE_BOOMS | {"lift": lift}, 422)["detail"]
