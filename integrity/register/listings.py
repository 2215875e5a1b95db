"""The first stages: which listings are in force, and how they and the retired ones line up."""

from dataclasses import replace
from datetime import date
from itertools import combinations

import numpy as np

from integrity.inspection.alignment.odometers import Odometers, is_copy, link_runs
from integrity.pipe import Pipe
from integrity.register.inputs import LineRecords, Scope
from integrity.register.record.kept_rows import RunInForce, keep_unseen_rows
from integrity.register.record.pins import NO_FILE, Edition, Report, RetiredListing
from integrity.register.record.whereabouts import Whereabouts, keep_lost_rows, place_listing
from integrity.reuse import StageRunner


def align_listings(records: LineRecords, scope: Scope, stage: StageRunner) -> Whereabouts:
    """Line up the stored runs with each other, and lay every retired listing on them.

    A measured anomaly or an ordered dig that then finds no place is kept as a row of its own.
    """
    pipe = _geometry(records.pipe)
    pins = [each.report for each in records.measurements]
    pins += [each.report for each in records.reviews if each.record.decision == "dig"]
    retired = [
        each for each in records.retired if scope.carries_over or each.edition.day <= scope.until
    ]
    in_force = {}
    for day in sorted(records.runs):
        edition = Edition(day, records.editions.get(day, 1))
        replaced = [each for each in retired if each.edition.day == day and each.was_replaced]
        in_force[day] = stage(keep_unseen_rows, edition, records.runs[day], replaced, pipe)
    if not any(day <= scope.until for day in in_force):
        in_force |= _remnant(retired, pins, in_force)

    runs = {day: in_force[day].run for day in sorted(in_force)}
    links = {
        (earlier, later): stage(link_runs, runs[earlier], runs[later], pipe)
        for earlier, later in combinations(runs, 2)
    }
    odometers = stage(Odometers, links)
    # A run with no rows has nothing to be lined up by, so the file that it stands for does that.
    files = {each.edition: each.run for each in retired}
    guides = runs | {day: files[run.stands_for] for day, run in in_force.items() if run.stands_for}
    placed = {
        each.edition: stage(place_listing, each, runs, guides, odometers, pipe) for each in retired
    }
    whereabouts = stage(Whereabouts, in_force, placed, odometers)
    lost = sorted({report for report in pins if whereabouts.find(report) is None})
    return stage(keep_lost_rows, whereabouts, lost, pipe) if lost and in_force else whereabouts


def _geometry(pipe: Pipe) -> Pipe:
    """Leave only what bears on an alignment, so that a new MAOP or grade does not redo it."""
    return Pipe(pipe.outside_diameter_mm, pipe.wall_thickness_mm)


def _remnant(
    retired: list[RetiredListing], pins: list[Report], stored: dict[date, RunInForce]
) -> dict[date, RunInForce]:
    """Make a run with no rows, to hold what people found where no listing is left."""
    editions = {report.edition for report in pins if report.edition.day not in stored}
    candidates = [each for each in retired if each.edition in editions]
    if not candidates:
        return {}
    last = max(candidates, key=lambda each: each.edition)
    empty = replace(last.run.only(np.zeros(len(last.run), bool)), welds=last.run.welds)
    day = last.edition.day
    return {day: RunInForce(Edition(day, NO_FILE), empty, stands_for=last.edition)}


def sizing_days(whereabouts: Whereabouts, pipe: Pipe, stage: StageRunner) -> dict[date, date]:
    """Find the day on which each run's sizes were taken: its own, unless it is a copy."""
    runs = {day: whereabouts.runs[day].run for day in sorted(whereabouts.runs)}
    days: dict[date, date] = {}
    for day, run in runs.items():
        links = ((each, whereabouts.odometers.links[each, day]) for each in list(days))
        originals = (e for e, link in links if stage(is_copy, runs[e], run, link, _geometry(pipe)))
        original = next(originals, None)
        days[day] = days[original] if original else day
    return days
