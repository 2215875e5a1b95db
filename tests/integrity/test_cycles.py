import numpy as np
import rainflow
from hypothesis import given, settings
from hypothesis import strategies as st

from integrity.life.cycles import extract


@settings(max_examples=500)
@given(st.lists(st.integers(0, 12), min_size=1, max_size=60))
def test_the_shortcuts_leave_the_cycles_that_the_library_finds_alone(values):
    expected = [cycle[:3] for cycle in rainflow.extract_cycles(values) if cycle[0] > 0]
    assert sorted(zip(*extract(np.array(values, float)), strict=True)) == sorted(expected)
