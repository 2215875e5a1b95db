"""Playing one seeded sequence of actions through a driver."""

from collections import Counter
from dataclasses import dataclass
from datetime import timedelta
from random import Random

from tests.field_record.checks import Checks
from tests.field_record.history import History
from tests.field_record.true_pipe import SHAPES, WALL_MM, make_pipe
from tests.field_record.users import Users

ACTIONS = 20
_DEFINITION = {
    "pipe": {
        "outside_diameter_mm": 610,
        "wall_thickness_mm": WALL_MM,
        "smys_mpa": 414,
        "maop_mpa": 7.5,
    },
    "assumptions": {"depth_growth_mm_per_year": 0.05, "class_location": 1},
}


@dataclass(frozen=True)
class Outcome:
    story: list[str]
    faults: list[tuple[str, str]]
    """Those after the last action of the story. A sequence ends at its first."""
    counts: Counter

    def __str__(self):
        return "\n".join([*self.story, *(f"FAULT {kind}: {words}" for kind, words in self.faults)])


def play(seed, driver):
    """Play a seed. Seeds take the shapes of line in turn, and every fourth line is healthy."""
    random, first_day = Random(seed), driver.today - timedelta(1500)
    pipe = make_pipe(random, SHAPES[seed % len(SHAPES)], seed % 4 == 0, first_day)
    history = History(pipe, _DEFINITION, driver.today, now=first_day)
    users, checks = Users(random, history, driver), Checks(history)
    driver.define(history.definition)
    story, faults, view = [f"Seed {seed}, a {pipe.shape} line"], [], None
    while len(story) <= ACTIONS and not faults:
        step = users.act(view)
        view = driver.view()
        story.append(f"{step.words} -> {view.state}")
        faults = checks.faults(step, view)
        checks.counts.update(["actions", f"state_{view.state}", *(kind for kind, _ in faults)])
    return Outcome(story, faults, checks.counts + Counter(sequences=1))
