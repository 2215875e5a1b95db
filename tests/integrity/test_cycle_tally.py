"""Cycles that are counted in pieces, against the rainflow library on the whole history."""

import numpy as np
import pytest
import rainflow
from hypothesis import given
from hypothesis import strategies as st

from integrity.loads.cycles import CycleTally


def cubed_by_library(series):
    top = int(np.argmax(series))
    closed = [*series[top:], *series[: top + 1]]
    return sum(count * size**3 for size, _, count, _, _ in rainflow.extract_cycles(closed))


@given(st.lists(st.lists(st.integers(0, 6), min_size=2, max_size=30), min_size=1, max_size=4))
def test_pieces_hold_the_cycles_of_the_whole(pieces):
    tally = CycleTally.joined([CycleTally.of(np.array(piece, float)) for piece in pieces])
    whole = np.concatenate(pieces).astype(float)
    ours = tally.cubed_mpa + cubed_by_library(tally.residue_mpa)
    assert ours == pytest.approx(cubed_by_library(whole))
