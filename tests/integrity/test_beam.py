import numpy as np
import pytest

from integrity import Pipe
from integrity.overhaul.beam import Beam
from integrity.overhaul.lift import Lift, LiftedPipe
from tests import naive

PIPE = Pipe(1020, 9)
STIFFNESS = 206e6 * np.pi * (1.020**4 - 1.002**4) / 64
WEIGHT = 7.85 * 9.81 * np.pi * (1.020**2 - 1.002**2) / 4


def test_one_hook_closed_form():
    result = LiftedPipe(PIPE, Lift([0.8], extra_weight_kn_per_m=0.5)).at_means()
    q = WEIGHT + 0.5
    length = (72 * STIFFNESS * 0.8 / q) ** 0.25
    assert result.lift_off_lengths_m == pytest.approx([length] * 2)
    assert result.hook_loads_kn == pytest.approx([4 * q * length / 3])
    assert result.peak_moment_kn_m == pytest.approx(-q * length**2 / 6)


def test_hooks_and_ground_balance_the_weight():
    result = LiftedPipe(PIPE, Lift([1.3, 1.7, 1.4], [22.5, 20])).at_means()
    ends = np.array(result.lift_off_lengths_m)
    reactions = 6 * STIFFNESS * np.array([1.3, 1.4]) / ends**3 + WEIGHT * ends / 4
    assert sum(result.hook_loads_kn) + reactions.sum() == pytest.approx(
        WEIGHT * (42.5 + ends.sum())
    )


@pytest.mark.parametrize(
    ("heights", "spacings"),
    [
        pytest.param([1.3, 1.7, 1.4], [22, 20], id="all_taut"),
        pytest.param([0.3, 1.2, 0.3], [15, 15], id="outer_hooks_slack"),
        pytest.param([1.0, 0.4, 1.1, 0.9], [20, 25, 30], id="inner_hook_slack"),
        pytest.param([0.5, 0.2], [100], id="touches_between"),
        pytest.param([0.5, 0.2], [150], id="lies_between"),
        pytest.param([0.6, -0.1], [30], id="hook_below_ground"),
    ],
)
def test_agrees_with_a_finite_difference_beam(heights, spacings):
    w = WEIGHT / STIFFNESS
    x, height, curvature = naive.lifted_shape(w, np.cumsum([0, *spacings]), np.maximum(heights, 0))
    beam = Beam.lifted(np.array([w]), np.array([spacings], float), np.array([heights]))
    assert beam.shape_at(x[None])[0][0] == pytest.approx(height, abs=1e-3)
    assert beam.peak_curvatures().max() == pytest.approx(np.abs(curvature).max(), rel=3e-3)


def test_pressure_combines_with_bending_on_the_compressed_fibre():
    result = LiftedPipe(PIPE, Lift([0.8], pressure_mpa=3)).at_means()
    hoop, axial = 170, 0.3 * 170 - 227.305
    assert result.peak_stress_mpa == pytest.approx((hoop**2 - hoop * axial + axial**2) ** 0.5, 1e-5)
