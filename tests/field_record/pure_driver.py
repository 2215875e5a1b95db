"""Driving `assess_line` and the ledger, with what the service would store kept in memory."""

from dataclasses import replace
from datetime import date
from types import SimpleNamespace

from integrity.digs.progress import progress_of
from integrity.inspection.forecast.line_loads import Cycles, LinePressures
from integrity.inspection.sizing.measurements import Measurement
from integrity.register.inputs import LineInputs, Scope
from integrity.register.record.pins import Edition, Pinned, RetiredListing
from integrity.register.record.repairs import RecordedRepair, Repair
from integrity.register.record.reviews import Review, as_reviewed
from integrity.register.register import AnomalyFilter
from integrity.register.rules.regulations import CFR_192, CFR_195
from integrity.stages import assess_line
from integrity.status.dangers import vanished_reasons
from service.files.listings.options import ListingOptions
from service.files.listings.reader import read_listing
from service.operations.fleet.ledger import Ledger
from service.schemas.assumptions import Assumptions
from service.schemas.segments import definition_of
from tests.field_record.history import Shown, View

_CRITERIA = {None: None, "49cfr195": CFR_195, "49cfr192": CFR_192}
_SHORT_FORECAST = Assumptions({"years": 6})
_PRESSURES = LinePressures(5.2, (5.2, 5.2), None, False, Cycles(1.0, 5.2, is_sparse=False))


class PureDriver:
    today = date(2025, 6, 11)

    def __init__(self):
        self.document = self.definition = self.line = None
        self.files = {}  # every run that was ever stored, by its edition
        self.stacks = {}  # by date, the editions that replaced each other
        self.measurements, self.reviews, self.repairs, self.stretch_pins = [], [], {}, {}
        self.events, self.ledger_entries, self.shown_digs = {}, [], []

    def define(self, document):
        before, self.document, self.definition = self.document, document, definition_of(document)
        for stretch in document["assumptions"].get("stretches", ()):
            if (ends := (stretch["from_m"], stretch["to_m"])) not in self.stretch_pins:
                self.stretch_pins[ends] = self.stacks[max(self.stacks)][-1]
        if before:
            written = {part: value for part, value in document.items() if value != before[part]}
            replaced = {part: before[part] for part in written}
            self._note("segment_changed", replaced=replaced, written=written)

    def upload(self, day, content):
        edition = Edition(day, 1 + sum(each.day == day for each in self.files))
        self.files[edition] = read_listing(content, ListingOptions(), self.definition.pipe).features
        self._note("inspection_stored", is_replacement=day in self.stacks)
        self.stacks.setdefault(day, []).append(edition)
        return len(self.files)

    def undo(self, day, number):
        self.stacks[day].pop()
        if not self.stacks[day]:
            del self.stacks[day]
        self._note("upload_undone")

    def delete(self, day):
        del self.stacks[day]
        self._note("inspection_deleted")

    def repair(self, repair_id, kind, from_m, to_m, day, inspected):
        pin = self.stacks[inspected][-1]
        self.repairs[repair_id] = RecordedRepair(Repair(kind, from_m, to_m, day), pin)
        self._note("repair_recorded", id=repair_id)

    def measure(self, day, row, size):
        depth_mm = size.get("depth_mm")
        share = size.get("depth_of_wall") or depth_mm / self.definition.pipe.wall_thickness_mm
        made = Measurement(day, row, share, None, 0.02, None, None, depth_mm)
        self._note("measured")
        self.measurements = [*self._not_on(self.measurements, day, row), self._pinned(made)]

    def delete_measurement(self, day, row):
        kept = self._not_on(self.measurements, day, row)
        if was_there := len(kept) < len(self.measurements):
            self.measurements = kept
            self._note("measurements_deleted")
        return was_there

    def review(self, day, row, decision, note):
        (rating,) = (run.rating for run in self.line.register.survey.runs if run.day == day)
        (seen,) = as_reviewed(rating, rating.rows.sizes.indices_of([row]))
        made = Review(day, row, decision, note, None, self.today, None, seen)
        self._note("reviewed")
        self.reviews = [*self._not_on(self.reviews, day, row), self._pinned(made)]

    def acknowledge(self):
        self.ledger_entries = [each for each in self.ledger_entries if not each.cleared_by]

    def view(self):
        known = self.line.stage_results if self.line else None
        runs = self.line.register.runs if self.line else ()
        blocks = [run.forecast.blocks for run in runs if run.forecast]
        self.line = assess_line(self._inputs(), known, blocks)
        register, verdict = self.line.register, self.line.verdict
        ledger = Ledger(self.ledger_entries, self.events, len(self.events))
        self.ledger_entries = ledger.brought_up_to(register)
        reasons = vanished_reasons([e for e in self.ledger_entries if e.cleared_by], register)
        reasons += verdict.reasons if verdict else []
        states = {reason.state for reason in reasons}
        state = next((each for each in ("act", "watch", "unknown") if each in states), "ok")
        codes = {each.code for each in [*reasons, *(verdict.warnings if verdict else ())]}
        anomalies = [self._shown(*pair) for pair in register.chosen(AnomalyFilter()).pairs()]
        return View(state, codes, anomalies, *self._digs())

    def _inputs(self):
        in_force = {day: stack[-1] for day, stack in self.stacks.items()}
        records = replace(
            self.definition.records({day: self.files[each] for day, each in in_force.items()}),
            repairs=dict(self.repairs),
            reviews=self.reviews,
            measurements=self.measurements,
            editions={day: each.number for day, each in in_force.items()},
            retired=[
                RetiredListing(each, self.files[each], each in self.stacks.get(each.day, ()))
                for each in sorted(self.files.keys() - in_force.values())
            ],
            stretch_pins=dict(self.stretch_pins),
        )
        assumptions = self.definition.assumptions.under(_SHORT_FORECAST)
        return LineInputs(
            records,
            Scope(max(in_force, default=self.today)),
            self.definition.strength,
            self.today,
            assumptions.basis(_CRITERIA[assumptions.criteria_id]),
            assumptions.forecast_settings(),
            {each.day: _PRESSURES for each in self.files},
        )

    def _shown(self, run, index):
        found = self.line.register.anomaly(run, index)
        rating = self.line.register.survey.runs[run].rating
        return Shown(
            found.comment,
            found.id,
            found.inspection_date,
            found.row,
            found.standing,
            found.due_date,
            found.review_note,
            found.measured_depth_of_wall,
            found.rated_depth_of_wall,
            int(rating.rules.locations.classes(rating.rows.boxes)[index]),
        )

    def _digs(self):
        if self.line.digs is None:
            return {}, {}
        self.shown_digs += replace(self.line.digs, shown=self.shown_digs).newly_shown()
        digs = replace(self.line.digs, shown=self.shown_digs)
        listed = {name: self._flaws(digs.groups.due.of(n)) for n, name in enumerate(digs.ids)}
        followed = {
            shown.id: self._flaws(progress_of(shown, digs, lambda: digs).anomalies)
            for shown in self.shown_digs
        }
        return listed, followed

    def _flaws(self, entries):
        runs = self.line.register.survey.runs
        return {runs[run].rows.table.details.comment[index] for run, index in entries.pairs()}

    def _note(self, action, **details):
        event = SimpleNamespace(action=action, message=action, details=details)
        self.events[len(self.events) + 1] = event

    def _pinned(self, record):
        whereabouts = self.line.register.survey.record.whereabouts
        report = whereabouts.report_at(record.inspection_date, record.row)
        return Pinned(len(self.events), report, record)

    def _not_on(self, pinned, day, row):
        find = self.line.register.survey.record.whereabouts.find
        return [each for each in pinned if (find(each.report) or ())[:2] != (day, row)]
