"""What must hold after every action. Nothing here asks the product where a record belongs."""

from collections import Counter

from tests.field_record.true_pipe import safe_mpa

_NET = "cleared_without_evidence"
_PLAY_M = 0.3  # to which the end of a repair or a stretch can be carried between odometers


class Checks:
    """The checks of one sequence, with what they remember of earlier views."""

    def __init__(self, history):
        self.history = history
        self.counts = Counter()
        self.owed = {}
        """By flaw, a danger that was shown and not settled, and the day of its sizes."""
        self.could_wait = False
        """Whether anything has happened for which a confirmation could be asked."""
        self.was_act = False
        self.flaws_of_digs, self.flaw_of_id = {}, {}

    def faults(self, step, view):
        """List what is wrong with a view, as pairs of a kind and its particulars."""
        self._count_records(view)
        self.counts["views_asking_to_confirm"] += _NET in view.codes
        self.counts["acknowledgements"] += step.confirms
        found = {
            "misplaced": [*self._records_on_other_steel(view), *self._stretch_elsewhere(view)],
            "silent": [*self._forgotten_findings(view), *self._silent_clearings(step, view)],
            "nag": [*self._needless_confirmation(step, view), *self._needless_doubts(view)],
            "wrong_id": list(self._ids_of_other_steel(view)),
        }
        return [(kind, words) for kind, faults in found.items() for words in faults]

    def _count_records(self, view):
        history = self.history
        are_placed = [
            *(any(s.measured_depth for s in view.of(name)) for name in history.measured),
            *(any(s.review_note for s in view.of(name)) for name in history.decided),
            *(
                any(shown.standing == "repaired" for shown in view.of(each.name))
                for each in history.repairs
                if each.kind == "steel_sleeve"
            ),
        ]
        self.counts["records_in_effect"] += sum(are_placed)
        self.counts["records_without_effect"] += are_placed.count(False)
        self.counts["views_with_a_record_not_placed"] += any("not_placed" in c for c in view.codes)

    def _reports(self, name, view):
        return view.of(*self.history.may_merge_into(name))

    # 1. No record lands on other steel.

    def _records_on_other_steel(self, view):
        history = self.history
        measured = {each for name in history.measured for each in history.may_merge_into(name)}
        for shown in view.anomalies:
            name = shown.name
            if shown.standing == "repaired" and not history.is_under_repair(name, _PLAY_M):
                yield f"{name} counts as repaired"
            reviewed = (shown.review_note or name).removeprefix("Examined ")
            # An order may pass to a twin that stands for both. An acceptance may not.
            is_own = name in history.may_merge_into(reviewed)
            if not (
                history.may_be_swapped(name, reviewed) if shown.standing == "accepted" else is_own
            ):
                yield f"{name} is {shown.standing} with the review of {reviewed}"
            if shown.measured_depth is not None and name not in measured:
                yield f"{name} has a measurement"

    def _stretch_elsewhere(self, view):
        if not self.history.stretch_m:
            return
        start, end = self.history.stretch_m
        inside = self.history.pipe.flaws_between(start + 1, end - 1)
        near = self.history.pipe.flaws_between(start - 1, end + 1)
        for shown in view.anomalies:
            if shown.class_location == 1 and shown.name in inside:
                yield f"{shown.name} has left its class location"
            is_stray = shown.class_location == 3 and shown.name not in near
            if is_stray and "stretch_not_placed" not in view.codes:
                yield f"{shown.name} has another stretch's class location"

    # 2. No danger ends without evidence or a confirmation.

    def _forgotten_findings(self, view):
        history, pipe = self.history, self.history.definition["pipe"]
        for name, made in history.measured.items():
            depth = min(m.depth / (pipe["wall_thickness_mm"] if m.is_in_mm else 1) for m in made)
            if not any(
                (shown.rated_depth or 0) > depth - 0.001 for shown in self._reports(name, view)
            ):
                yield f"{name} is not rated at the {depth:.0%} that was measured"
            length = 0.9 * history.pipe.flaws[name].length_mm
            is_danger = depth > 0.8 or safe_mpa(pipe, depth, length) < pipe["maop_mpa"]
            is_settled = history.is_under_repair(name, _PLAY_M) or name in history.decided
            if is_danger and not is_settled:
                self.counts["measured_dangers_checked"] += 1
                if view.state != "act":
                    yield f"the state is {view.state}, with {name} measured at {depth:.0%}"
        for name, made in history.decided.items():
            is_open = made.decision == "dig" and not history.is_under_repair(name, _PLAY_M)
            if is_open and all(shown.standing != "urgent" for shown in self._reports(name, view)):
                yield f"the dig that was ordered for {name} is gone"

    def _silent_clearings(self, step, view):
        dangers = {shown.name: shown for shown in view.dangers(self.history.today)}
        for name in sorted(self.owed.keys() - dangers.keys()):
            if step.confirms or self._has_evidence(name, step, view):
                self.counts["dangers_confirmed" if step.confirms else "dangers_settled"] += 1
                del self.owed[name]
            elif _NET not in view.codes and not self._awaits_review(name, view):
                yield f"{name} was a danger, and the state is {view.state} with no question"
                del self.owed[name]
        self.counts["dangers_shown"] += len(dangers.keys() - self.owed.keys())
        for name, shown in dangers.items():
            listing = self.history.listings.get(shown.day)
            is_own_row = listing and listing.call_of(name)
            self.owed[name] = shown, listing.sized_on if is_own_row else None

    def _has_evidence(self, name, step, view):
        (shown, sized_on), names = self.owed[name], self.history.may_merge_into(name)
        later = [e for e in self.history.listings.values() if not sized_on or e.sized_on > sized_on]
        # A forecast's date rests on the whole run, so evidence of any of its flaws may move it.
        is_forecast_anew = shown.standing != "urgent" and step.settles
        return (
            name in step.settles
            or is_forecast_anew
            or any(each.standing in ("repaired", "accepted") for each in view.of(name))
            or any(listing.call_of(each) for listing in later for each in names)
        )

    def _awaits_review(self, name, view):
        return view.state != "ok" and any(s.standing == "needs_review" for s in view.of(name))

    # 3. Nobody is nagged without cause.

    def _needless_confirmation(self, step, view):
        if step.confirms:
            self.could_wait = False
        self.could_wait |= step.withdraws and self.was_act
        self.was_act = view.state == "act"
        if _NET in view.codes and not self.could_wait:
            yield "a confirmation is asked for, though no change withdrew a danger"

    def _needless_doubts(self, view):
        """Short listings, and calipers' with no welds, may truly leave a place in doubt."""
        history, listings = self.history, self.history.listings.values()
        has_landmarks = history.pipe.welds_m or not any(each.is_caliper for each in listings)
        if history.pipe.shape == "short" or not (listings and has_landmarks):
            return
        self.counts["views_checked_for_nags"] += 1
        excuses = {
            "repair_not_placed": False,
            "stretch_not_placed": False,
            "runs_not_linked": False,
            "measurement_not_placed": not all(map(history.is_listed, history.measured)),
            "review_not_placed": not all(map(history.is_listed, history.decided)),
        }
        yield from (code for code in sorted(view.codes) if excuses.get(code) is False)
        for name in history.decided:
            standings = {shown.standing for shown in view.of(name)}
            if self._must_stay_accepted(name) and not standings & {"accepted", "repaired"}:
                yield f"the acceptance of {name} has lapsed"

    def _must_stay_accepted(self, name):
        """Tell whether a slight pit was accepted, and nothing since gives cause to look again."""
        history, made = self.history, self.history.decided[name]
        flaw = history.pipe.flaws[name]
        calls = [listing.call_of(name) for listing in history.listings.values()]
        return (
            made.decision == "accept"
            and flaw.kind == "Metal loss"
            and flaw.first_depth < 0.3
            and made.definition is history.definition
            and not history.measured  # a dig can show that the tool reads shallow
            and not made.measured
            and all(call and call.depth <= made.depth + 0.1 for call in calls)
        )

    # 4. An id that was shown leads to the same steel.

    def _ids_of_other_steel(self, view):
        for shown in view.anomalies:
            first = self.flaw_of_id.setdefault(shown.id, shown.name)
            if not self.history.may_be_swapped(first, shown.name):
                yield f"anomaly {shown.id} was {first}, and is {shown.name}"
        self.counts["digs_shown"] += len(view.listed_digs.keys() - self.flaws_of_digs.keys())
        for dig_id, names in [*view.listed_digs.items(), *view.followed_digs.items()]:
            first = self.flaws_of_digs.setdefault(dig_id, names)
            self.counts["dig_ids_followed"] += 1
            if names and not any(names & self.history.may_merge_into(each) for each in first):
                yield f"dig {dig_id} was for {sorted(first)}, and leads to {sorted(names)}"
