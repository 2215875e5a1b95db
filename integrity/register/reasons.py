"""Why an anomaly has its standing, in plain words."""

import math
from dataclasses import dataclass
from datetime import date

from integrity import messages
from integrity.findings import counted
from integrity.inspection.runs.run import FIRST_KEPT_ROW
from integrity.messages import joined, say
from integrity.register.rating.rating import Doubt, Rating
from integrity.register.standings import STANDINGS, Deadline, RunStandings, day_of
from integrity.register.survey import LineSurvey, SurveyedRun

_NOUNS = {
    "metal_loss": "Metal loss",
    "mill": "A mill anomaly",
    "dent": "A dent",
    "crack": "A crack",
    "gouge": "A gouge",
}
_REPAIRS = {
    "steel_sleeve": "a steel sleeve",
    "composite": "a composite",
    "replacement": "a replacement",
}


@dataclass(frozen=True, eq=False)
class Explanation:
    """The writer of the sentences that explain one indication's standing.

    They state no size that was not read.
    """

    survey: LineSurvey
    standings: RunStandings
    index: int

    @property
    def _run(self) -> SurveyedRun:
        return self.standings.surveyed

    @property
    def _rating(self) -> Rating:
        return self._run.rating

    def reason(self) -> str:
        """Describe the indication, and say why it has its standing and its due date."""
        standing = STANDINGS[self.standings.standing[self.index]]
        if standing == "repaired":
            return joined([self._description(), self._repair()])
        if standing == "accepted":
            return joined([self._description(), self._review("Accepted")])
        if standing == "monitor":
            return joined([self._description(), self._calm(), self._history()])
        doubt = self.doubt() if standing == "needs_review" else ""
        return joined(
            [self._description(), doubt, self._deadline(), self._outgrown(), self._history()]
        )

    def _description(self) -> str:
        rows, index = self._run.rows, self.index
        kind = rows.kind_of(index)
        if index in rows.lost_data.indices:
            return self._lost_stretch()
        depth = float(rows.depths[index])
        at_least = "at least " * bool(rows.table.details.is_depth_at_least[index])
        share = "" if math.isnan(depth) else f"{at_least}{depth:.0%} of the wall"
        if kind == "metal_loss" and share:
            return f"{share.capitalize()} is gone{self._source()}."
        noun = _NOUNS.get(kind) or f"“{rows.table.kind[index] or 'A row with no kind'}”"
        if kind not in ("dent", "deformation"):
            return f"{noun}, {share} deep." if share else f"{noun} with no depth given."
        dent = float(rows.dent_depths[index])
        size = " with no depth read" if math.isnan(dent) else f" of {dent:.1%} of the diameter"
        if depth > 0:
            return f"{noun}{size}, in which {share} is gone."
        damage = ", with metal loss, a crack or a gouge in it" * bool(
            self._rating.has_damage[index]
        )
        return f"{noun}{size}{damage}."

    def _lost_stretch(self) -> str:
        lost = self._run.rows.lost_data
        place = int(lost.indices.searchsorted(self.index))
        length = lost.to_m[place] - lost.from_m[place]
        extent = say("over {} from here", messages.distance(length)) if length > 0 else "here"
        return say("The tool's data are lost or degraded {}.", extent)

    def _outgrown(self) -> str:
        is_outgrown = self.standings.is_outgrown[self.index]
        return "By today it may be past 80%, where no model gives a safe pressure." * bool(
            is_outgrown
        )

    def _source(self) -> str:
        """Say where the rated depth comes from, if it is not the vendor's call."""
        sizes = self._run.rows.sizes
        called = sizes.called[self.index]
        call = "" if math.isnan(called) else f" (called {called:.0%})"
        if sizes.is_measured[self.index]:
            return f", as measured{call}"
        if sizes.least_depths[self.index] >= sizes.depths[self.index]:
            return f", as measured before{call}"
        is_corrected = f"{called:.0%}" != f"{sizes.depths[self.index]:.0%}"
        return f", going by other digs{call}" if is_corrected else ""

    def _repair(self) -> str:
        coverage = self._rating.coverage
        if (number := coverage.repaired_by[self.index]) < 0:
            return "The listing shows a sleeve over it."
        repair = coverage.repairs[number]
        if repair.id is None:
            return f"The listing of {repair.date} shows {_REPAIRS[repair.kind]} over it."
        return f"Repaired on {repair.date} by {_REPAIRS[repair.kind]}, recorded as “{repair.id}”."

    def _review(self, verb: str) -> str:
        review = self.survey.reviews[self._run.decisions.review[self.index]]
        who = f" by {review.reviewer}" if review.reviewer else ""
        return f"{verb}{who} on {review.date}: {review.note}"

    def _calm(self) -> str:
        if self._run.is_missed[self.index] and self.index in self._run.rows.lost_data.indices:
            return "A later run has seen that stretch."
        if self._run.is_missed[self.index]:
            return f"{self._missed()} It is too slight to need a review."
        if self._rating.is_rated[self.index]:
            return "It bears the pressure, and is not due within the forecast."
        if self._rating.is_wall_loss[self.index]:
            return "It bears the pressure at any length."
        return "It meets no rule, and nothing reported of it could matter."

    def _missed(self) -> str:
        day = self.survey.runs[self._run.lineage.missed_by[self.index]].day
        if self._run.lineage.is_contradicted[self.index]:
            return f"The run of {day} reports far less there than the tools' error explains."
        return f"The run of {day} should have seen it, and did not."

    def doubt(self) -> str:
        """Say why the indication needs review, in words that are the same for all like it."""
        rows, index = self._run.rows, self.index
        match Doubt(self.standings.doubt[index]):
            case Doubt.NOT_FOUND | Doubt.CONFLICT:
                return f"{self._missed()} Record its repair, or review it."
            case Doubt.NOT_FORECAST if self._rating.is_rated_crack[index]:
                return "It bears the pressure, but there are no pressure cycles to grow it by."
            case Doubt.NOT_FORECAST:
                return "No forecast could be made of it."
            case Doubt.SIZE_MISSING if self._rating.is_never_sized[index]:
                return "This vendor leaves many of them unsized. Ask whether any is wall loss."
            case Doubt.SIZE_MISSING if math.isnan(rows.depths[index]):
                return "Without one it cannot be rated. Ask the vendor, or dig."
            case Doubt.SIZE_MISSING:
                return "It has no length, and a long one would not be safe. Ask the vendor, or dig."
            case Doubt.REMARK if rows.is_leaking[index]:
                return "The vendor's words tell of a leak, whatever its depth. Check it at once."
            case Doubt.REMARK:
                return "The vendor's words name a crack, a gouge or a dent, which no model rates."
            case Doubt.UNDER_COMPOSITE:
                return "It is deeper than when its composite was laid, so it may be growing there."
            case Doubt.SELECTIVE:
                return (
                    "Selective seam corrosion acts as a crack and grows fast, so B31G does not "
                    "rate it. Its safe pressure is at most a crack's in the seam."
                )
            case Doubt.WEAK_SEAM:
                return (
                    "It may be in the seam, where a crack of its size would fail under 1.25 times "
                    "the MAOP. Ask the vendor whether it is, and give seam_charpy_j."
                )
            case Doubt.SEAM_UNSURE:
                return (
                    "The vendor's words leave open whether it is on the seam, where a rule would "
                    "give it a deadline. Ask the vendor."
                )
            case Doubt.LOST_DATA:
                return "A defect there may be in no listing. Ask the vendor, or inspect it again."
            case Doubt.POOR_DATA:
                return "It was sized from degraded data, so it may be deeper. Ask the vendor."
            case Doubt.AT_LEAST:
                return "That is only a bound, so it may be deeper."
            case Doubt.RULE_UNSURE:
                return "A size that was not read could bring it under a stricter rule."
        cracks = self._rating.cracks
        place = int(cracks.indices.searchsorted(index))
        if index in cracks.indices[place : place + 1]:
            why = cracks.outside_model[place]
            return f"{why}, so no model or rule rates it." if why else ""
        return "No model or rule rates it."

    def _deadline(self) -> str:
        standings, index = self.standings, self.index
        if not (due := day_of(standings.due_if_open[index])):
            return ""
        match Deadline(standings.deadline[index]):
            case Deadline.AT_ONCE if self._rating.is_too_deep[index]:
                return "That is past the limit of 80%."
            case Deadline.AT_ONCE:
                return self._under_maop()
            case Deadline.RULE:
                return self._rule()
            case Deadline.REVIEW:
                closing = "A repair closes the order, and so does measuring it and recoating."
                return joined([self._review("Put on the dig list"), closing])
            case Deadline.FORECAST:
                return self._at_worst() + self._forecast()
            case Deadline.GROWS_INTO_RULE:
                return self._rule_ahead(due)
            case Deadline.FATIGUE:
                limit = "50% or the depth at which it no longer bears the MAOP"
                if due == self._run.rows.sized_on:
                    return f"With the tool's tolerance added, it has reached {limit}."
                return (
                    f"With the tool's tolerance added, the pressure cycles grow it to {limit}. "
                    f"Half of that time is up on {due}."
                )
        limit = "80% or the depth at which it no longer bears the MAOP"
        if due == self._run.rows.sized_on:
            return f"{self._at_worst()}With the tool's tolerance added, it has reached {limit}."
        return self._at_worst() + say(
            "With the tool's tolerance added, and growing about {}, it reaches {} on {}.",
            self._rate(),
            limit,
            due,
        )

    def _at_worst(self) -> str:
        return (
            "" if self._rating.is_sized[self.index] else "It has no length, so it counts as long. "
        )

    def _rate(self) -> messages.Quantity:
        wall = self._run.rows.walls_mm[self.index]
        return messages.rate(self.standings.growth.rate[self.index] * wall)

    def _under_maop(self) -> str:
        found, index = self._rating.found, self.index
        who = "Its"
        if (
            index < len(found.run)
            and found.governing_mpa[index] < found.burst_mpa["modified_b31g"][index]
        ):
            others = int(found.clusters.defect_count[found.clusters.of_defect[index]]) - 1
            who = f"Together with {counted(others, 'neighbour')}, its"
        if self._rating.is_selective[index]:
            who = "It is selective seam corrosion. Taken as a crack, its"
        verdict = say(
            "{} safe pressure as found is {}, under the MAOP of {}.",
            who,
            messages.pressure(max(self._rating.safe_mpa[index], 0)),
            messages.pressure(found.pipe.maop_mpa or 0, ".5g"),
        )
        if not (offset := self._rating.offsets_mpa[index]):
            return verdict
        more = "more" if offset > 0 else "less"
        hill = say("Both are at the gauge: it has {} {}.", messages.pressure(abs(offset)), more)
        return joined([verdict, hill])

    def _rule(self) -> str:
        """Name the rule that gives the deadline, and the earlier run that first met it."""
        run, index = self._run, self.index
        if source := run.decisions.rule_source.get(index):
            run, index = self.survey.runs[source[0]], source[1]
        rating = run.rating
        deadlines = min(rating.by_criteria, rating.by_baseline, key=lambda d: d.days_of(index))
        rule = deadlines.rule_of(index)
        assert rule is not None
        when = f"within {rule.within_days} days" if rule.within_days else "at once"
        if rule.within_days and rating.rules.days_to_discovery:
            when += " of discovery"
        is_unplaced = rule.position and math.isnan(run.rows.boxes.clock_deg[index])
        return joined(
            [
                f"{deadlines.criteria.title} asks for the repair of {rule.name} {when}.",
                "With no clock position, it may be one." if is_unplaced else "",
                f"That counts from the run of {run.day}, which first showed it." if source else "",
            ]
        )

    def _rule_ahead(self, due: date) -> str:
        ahead = self.standings.rules_ahead
        rule = ahead.rule_of(self.index)
        assert rule is not None
        return say(
            "Growing about {}, it becomes {} before the next inspection. {} then asks for its "
            "repair, by {}.",
            self._rate(),
            rule.name,
            ahead.criteria.title,
            due,
        )

    def _forecast(self) -> str:
        assert self.standings.forecast is not None
        odds = f"1 in {1 / self.standings.forecast.summary.target_probability:,.0f}"
        if not (years := int(self.standings.first_year_past_target[self.index])):
            return (
                "Allowing for the tool's error, the chance that it is already past 80% or too weak "
                f"is over {odds}."
            )
        return say(
            "Growing about {}, its yearly chance of passing 80% or bursting tops {} in {}.",
            self._rate(),
            odds,
            self._run.rows.sized_on.year + years,
        )

    def _history(self) -> str:
        """Say whether its acceptance has lapsed, and why a listing that lacks it left it here."""
        run, index = self._run, self.index
        sentences = []
        if run.decisions.is_lapsed[index]:
            sentences.append("Its review has lapsed, as it is now reported or rated worse.")
        if run.rows.table.row[index] >= FIRST_KEPT_ROW:
            sentences.append("It is kept from a listing that was replaced or deleted.")
        elif run is not self.survey.runs[-1] and not run.is_missed[index]:
            is_unseen = run.lineage.missed_by[index] < 0
            why = "no later run could see it" if is_unseen else "it was measured, so it is there"
            sentences.append(f"Carried over from the run of {run.day}: {why}.")
        return joined(sentences)
