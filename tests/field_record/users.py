"""What users do to a line. Each action tells the driver and the history, or returns None."""

from datetime import timedelta

from tests.field_record import vendor
from tests.field_record.history import Decided, Measured, Repaired, Step
from tests.field_record.true_pipe import WALL_MM

_MARGIN_M = 0.4  # by which a repair reaches past its flaw
_PIPE_EDITS = {
    "wall_thickness_mm": (8.7, 9.5, 12.7),
    "smys_mpa": (386, 414, 483),
    "maop_mpa": (5.5, 7.0, 7.5),
}
_ASSUMPTION_EDITS = {
    "criteria": ("none", "49cfr195", "49cfr192"),
    "depth_growth_mm_per_year": (0.01, 0.05, 0.2),
    "depth_tolerance_of_wall": (0.1, 0.15),
}


class Users:
    def __init__(self, random, history, driver):
        self.random, self.history, self.driver = random, history, driver
        self.pipe = history.pipe
        self.view = None

    def act(self, view):
        """Take a random action that is possible, having seen `view`."""
        self.view = view
        weights = {
            self.run_tool: 3,
            self.correct_listing: 5,
            self.copy_listing: 1,
            self.send_caliper_file: 1,
            self.undo_upload: 1.5,
            self.delete_listing: 1,
            self.edit_pipe: 1.5,
            self.edit_assumption: 1,
            self.mark_stretch: 0.7,
            self.repair: 2.5,
            self.measure: 3,
            self.delete_measurement: 0.5,
            self.review: 3,
            self.acknowledge: 30,
        }
        if not self.history.uploads:
            weights = {self.run_tool: 1, self.acknowledge: 1}
        while True:
            (action,) = self.random.choices(list(weights), list(weights.values()))
            if step := action():
                return step

    def run_tool(self):
        day = self._later_day(self.random.randint(200, 400))
        if not day and self.history.uploads:
            return None
        day = day or self.history.now
        odometer = vendor.new_odometer(self.random, self.pipe)
        listing = vendor.inspect(self.random, self.pipe, day, odometer)
        self._upload(day, listing)
        return Step(f"run of {day}, {odometer}", settles=frozenset(c.name for c in listing.calls))

    def correct_listing(self):
        day, listing = self._any_listing()
        corrections = self.random.sample(vendor.CORRECTIONS, self.random.choice([1, 1, 2]))
        corrected = listing
        for correct in corrections:
            corrected = correct(self.random, self.pipe, corrected)
        if listing.is_caliper or corrected == listing or self._is_copied(listing):
            return None
        self._upload(day, corrected)
        return Step(f"{day} {', '.join(c.__name__ for c in corrections)}", withdraws=True)

    def copy_listing(self):
        original, listing = self._any_listing()
        if not (day := self._later_day(40)):
            return None
        self._upload(day, listing)
        return Step(f"copy of {original} as {day}")

    def send_caliper_file(self):
        day, stored = self._any_listing()
        # Without welds, only a tool in the same train shares anything by which to line it up.
        odometer = stored.odometer
        if self.pipe.welds_m:
            odometer = vendor.new_odometer(self.random, self.pipe)
        listing = vendor.inspect(self.random, self.pipe, day, odometer, kinds=("Dent",))
        if not listing.calls:
            return None
        self._upload(day, listing)
        return Step(f"caliper file over {day}", withdraws=True)

    def undo_upload(self):
        day, _ = self._any_listing()
        number, _ = self.history.uploads[day].pop()
        if not self.history.uploads[day]:
            del self.history.uploads[day]
        self.driver.undo(day, number)
        return Step(f"undo the last upload of {day}", withdraws=True)

    def delete_listing(self):
        day, _ = self._any_listing()
        del self.history.uploads[day]
        self.driver.delete(day)
        return Step(f"delete {day}", withdraws=True)

    def edit_pipe(self):
        name = self.random.choice(list(_PIPE_EDITS))
        if not (words := self._edit("pipe", name, self.random.choice(_PIPE_EDITS[name]))):
            return None
        if name == "maop_mpa":  # a lower one needs no confirmation, and a higher clears nothing
            return Step(words, settles=frozenset(self.pipe.flaws))
        return Step(words, withdraws=True)

    def edit_assumption(self):
        name = self.random.choice(list(_ASSUMPTION_EDITS))
        words = self._edit("assumptions", name, self.random.choice(_ASSUMPTION_EDITS[name]))
        return words and Step(words, withdraws=True)

    def mark_stretch(self):
        start = self.random.uniform(0, self.pipe.length_m - 100)
        self.history.stretch_m = start, start + 100
        latest = self.history.listings[max(self.history.listings)]
        from_m, to_m = latest.odometer.span(start, start + 100)
        stretch = {"from_m": from_m, "to_m": to_m, "class_location": 3}
        return Step(self._edit("assumptions", "stretches", [stretch]), withdraws=True)

    def repair(self):
        if not (shown := self._any_anomaly()):
            return None
        flaw, listing = self.pipe.flaws[shown.name], self.history.listings.get(shown.day)
        if not (listing and listing.call_of(flaw.name)):
            return None
        kind = self.random.choice(["steel_sleeve", "steel_sleeve", "composite", "recoat"])
        ends = flaw.at_m - _MARGIN_M, flaw.end_m + _MARGIN_M
        day = self._later_day(1) or self.history.now
        for name in self.pipe.flaws_between(*ends):
            self.pipe.flaws[name].stopped_on = min(self.pipe.flaws[name].stopped_on, day)
        self.history.repairs.append(Repaired(kind, flaw.name, *ends))
        repair_id = f"r{len(self.history.repairs)}"
        self.driver.repair(repair_id, kind, *listing.odometer.span(*ends), day, shown.day)
        return Step(f"{kind} on {flaw.name} of {shown.day}", settles=self._around(flaw))

    def measure(self):
        shown = self._any_anomaly()
        if not shown or (flaw := self.pipe.flaws[shown.name]).kind != "Metal loss":
            return None
        depth, is_in_mm = self.pipe.depth(flaw, self.history.now), self.random.random() < 0.5
        depth = round(depth * WALL_MM if is_in_mm else depth, 4)
        self.history.measured.setdefault(flaw.name, []).append(Measured(depth, is_in_mm, shown.day))
        size = {"depth_mm" if is_in_mm else "depth_of_wall": depth}
        self.driver.measure(shown.day, shown.row, size)
        return Step(f"measure {flaw.name} of {shown.day}: {size}", settles=self._around(flaw))

    def delete_measurement(self):
        for name, made in self.history.measured.items():
            for shown in self.view.of(name):
                is_only_one = len(made) == 1 and shown.measured_depth is not None
                if is_only_one and self.driver.delete_measurement(shown.day, shown.row):
                    del self.history.measured[name]
                    return Step(f"delete the measurement of {name}", withdraws=True)
        return None

    def review(self):
        if not (shown := self._any_anomaly()):
            return None
        history, name = self.history, shown.name
        decision = self.random.choice(["accept", "accept", "dig"])
        measured = list(history.measured.get(name, ()))
        history.decided[name] = Decided(decision, shown.rated_depth, history.definition, measured)
        self.driver.review(shown.day, shown.row, decision, f"Examined {name}")
        return Step(f"{decision} {name} of {shown.day}", settles=frozenset([name]))

    def acknowledge(self):
        if not self.view or "cleared_without_evidence" not in self.view.codes:
            return None
        self.driver.acknowledge()
        return Step("acknowledge", confirms=True)

    def _later_day(self, days):
        """Move the story on, unless that would take it past today."""
        if (day := self.history.now + timedelta(days)) >= self.history.today:
            return None
        self.history.now = day
        return day

    def _upload(self, day, listing):
        number = self.driver.upload(day, listing.content())
        self.history.ever_stored.append(listing)
        self.history.uploads.setdefault(day, []).append((number, listing))

    def _edit(self, part, name, value):
        before = self.history.definition
        if before[part].get(name) == value:
            return None
        self.history.definition = before | {part: before[part] | {name: value}}
        self.driver.define(self.history.definition)
        return f"set {name} to {value}"

    def _any_listing(self):
        return self.random.choice(list(self.history.listings.items()))

    def _is_copied(self, listing):
        """A copy that is then edited cannot be told from a new run."""
        return sum(each.sized_on == listing.sized_on for each in self.history.listings.values()) > 1

    def _any_anomaly(self):
        """Pick an open anomaly: often a danger, or one with a close neighbour."""
        shown = [each for each in self.view.anomalies if each.standing != "repaired"]
        shown.sort(key=lambda each: (each.name, each.day, each.row))
        dangers = [each for each in shown if each in self.view.dangers(self.history.today)]
        crowded = [each for each in shown if len(self._around(self.pipe.flaws[each.name])) > 1]
        return shown and self.random.choice(self.random.choice([dangers, crowded, shown]) or shown)

    def _around(self, flaw):
        """Name a flaw and those that may be rated in one cluster with it."""
        return frozenset(self.pipe.flaws_between(flaw.at_m - 1.1, flaw.at_m + 1.1))
