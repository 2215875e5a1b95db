"""Two and three synthetic runs of a line whose true defects and growth are known."""

from datetime import date

import numpy as np
import pytest

from integrity.inspection.alignment.matching import match_runs
from integrity.inspection.growth.comparison import DatedRun, compare
from tests.runs import PIPE, TROUBLES, Line, Tool, recall_and_precision

WITHOUT_WELDS = {"lists_welds": False, "lists_weld_distances": False}


@pytest.mark.parametrize("trouble", TROUBLES)
@pytest.mark.parametrize("kind", [{}, {"joint_scatter": 0.02, "seed": 1}, {"defects": 120}])
@pytest.mark.slow
def test_the_true_pairs_are_found(trouble, kind):
    line, (first, second) = Line(**kind), TROUBLES[trouble]
    (earlier, earlier_ids), (later, later_ids) = (
        line.run(Tool(**first)),
        line.run(Tool(7, **second)),
    )
    recall, precision = recall_and_precision(
        match_runs(earlier, later, PIPE), earlier_ids, later_ids
    )
    assert recall >= 0.95
    assert precision >= 0.9


@pytest.mark.parametrize("tool", [{}, {"lists_welds": False}, WITHOUT_WELDS])
@pytest.mark.parametrize("scatter", [0.3, 0.01])
@pytest.mark.slow
def test_two_different_lines_are_not_matched(tool, scatter):
    runs = [Line(seed=seed, joint_scatter=scatter).run(Tool(**tool))[0] for seed in (1, 2)]
    matching = match_runs(*runs, PIPE)
    assert (matching.sureness, matching.count) == ("none", 0)


def dated(line, year, **tool):
    run, ids = line.run(Tool(year, **tool))
    return DatedRun(date(2000 + year, 1, 1), run), ids


@pytest.mark.parametrize(
    ("rate", "error"), [(0.05, 0.078), (0.12, 0.078), (0.2, 0.078), (0.12, 0.04)]
)
@pytest.mark.slow
def test_a_third_run_falls_in_the_forecast_range(rate, error):
    line = Line(rate=rate, seed=4)
    (first, _), (second, ids), (third, later_ids) = (
        dated(line, year, error=error) for year in (0, 7, 14)
    )
    growth = compare(PIPE, first, second).growth
    _, here, there = np.intersect1d(ids, later_ids, return_indices=True)
    lower, median, upper = growth.depths.reported(7, [0.1, 0.5, 0.9])[:, here]
    found = third.run.listing.depth_of_wall[there]
    unchanged = second.run.listing.depth_of_wall[here]
    by_true_line_rate = unchanged + 7 * rate / PIPE.wall_thickness_mm
    for naive in unchanged, by_true_line_rate:
        assert np.abs(median - found).mean() < np.abs(naive - found).mean()
    assert 0.72 <= ((lower <= found) & (found <= upper)).mean() <= 0.95
    assert (found > upper).mean() <= 0.13
    assert growth.line.mean == pytest.approx(rate, abs=0.035)


def test_a_later_tool_that_reads_shallow_does_not_stop_the_growth():
    line = Line(rate=0.05)
    comparison = compare(PIPE, dated(line, 0)[0], dated(line, 7, bias=-0.08)[0])
    assert comparison.growth.depths.rate.min() > 0
    assert any("bias" in warning.message for warning in comparison.warnings())
