"""Repairs, and the rules that set their deadlines."""

from typing import Any

from integrity.inspection.runs.run import RepairKind
from integrity.register.record.pins import Edition
from integrity.register.record.repairs import RecordedRepair, Repair
from integrity.register.rules.criteria import Criteria, FeatureKind, Position, Rule
from service.schemas import fields as f
from service.schemas import times


class RepairRequest(f.RequestSchema):
    """The request that records a repair: its kind, its date and the stretch that it covers."""

    kind = f.choice("A recoat only stops external growth.", RepairKind)
    date = times.day("When it was done.", f.REQUIRED)
    from_m = f.number("Where it begins, on an inspection's odometer.", -1e9, 1e9)
    to_m = f.number("Where it ends.", -1e9, 1e9)
    inspection_date = times.day("Of the inspection whose odometer that is. By default the latest.")
    note = f.text("Your own.", None, longest=2000)

    def build(self, data: dict[str, Any]) -> RecordedRepair:
        """Build the repair, with its note and the inspection whose odometer it uses."""
        day = data.pop("inspection_date", None)
        note = data.pop("note", None)
        return RecordedRepair(Repair(**data), day and Edition(day), note)


class RuleRequest(f.RequestSchema):
    """The JSON of one repair rule: the conditions that a feature meets, and its deadline."""

    builds = Rule
    name = f.text("What is to be repaired, in plain words.")
    within_days = f.integer("Of the inspection, or of its discovery_date.", 0, 36_500)
    feature = f.choice("What it applies to.", FeatureKind)
    depth_over = f.number("A share of the wall; for a dent, of the diameter.", 0, 1, None)
    small_pipe_depth_over_mm = f.number(
        "For a dent in pipe under 12 in, in its place.", 0, 100, None
    )
    position = f.choice("The top is above 4 and 8 o'clock.", Position, None)
    with_damage = f.flag("A dent with metal loss, a crack or a gouge in it.", False)
    at_girth_weld = f.flag("Within 50 mm of one.", False)
    burst_below_maop = f.flag("By modified B31G, with its cluster.", False)
    safe_below_maop = f.flag("The same, times the design factor.", False)
    width_over = f.number("A share of the circumference.", 0, 1, None)
    label_has = f.text("Words in the vendor's kind or comment.", None)
    fails_by = f.number("Its failure pressure is at most so many times the MAOP.", 0.1, 10, None)
    from_class = f.integer("In this class location, or a higher one.", 1, 4, None)
    in_high_consequence_area = f.flag("Only there.", False)
    at_seam = f.flag("The vendor's words put it on the long or spiral seam.", False)
    plus_metal_loss = f.flag("A crack's depth counts with the wall loss around it.", False)
    beyond_tool = f.flag("Its depth is only a bound, such as >60.", False)
    as_crack = f.flag("Metal loss at the seam fails as a crack of its size would.", False)


class CriteriaRequest(f.RequestSchema):
    """The request that stores a user's own set of repair rules."""

    title = f.text("Shown with each deadline. Name the edition.")
    rules = f.objects(
        "A feature that meets all of a rule's conditions is due.", RuleRequest, 1, 100
    )
    not_shown = f.text("Conditions that a listing cannot show. Replies warn of them.", None, 2000)
    reinspect_within_years = f.number("The longest interval between inspections.", 1, 50, None)
    counts_growth = f.flag(
        "Metal loss that will meet a rule before the next inspection is due when it does.", False
    )

    def build(self, data: dict[str, Any]) -> Criteria:
        """Build the `Criteria`, with its rules as a tuple so that it is immutable."""
        return Criteria(rules=tuple(data.pop("rules")), **data)
