"""The sets of rules that come with the product. They are an aid, and no finding of compliance."""

from dataclasses import replace

from integrity.register.rules.criteria import Criteria, Rule

CFR_195 = Criteria(
    "49 CFR 195.452(h)(4), 2015 edition",
    (
        Rule("metal loss over 80% of the wall", 0, "metal_loss", 0.8),
        Rule("a burst pressure under the MOP", 0, "metal_loss", burst_below_maop=True),
        Rule("a top dent with metal loss or cracking", 0, "dent", position="top", with_damage=True),
        Rule("a top dent over 6% of the diameter", 0, "dent", 0.06, position="top"),
        Rule("a top dent over 3% of the diameter", 60, "dent", 0.03, 6.35, "top"),
        Rule(
            "a bottom dent with metal loss or cracking",
            60,
            "dent",
            position="bottom",
            with_damage=True,
        ),
        Rule("a top dent over 2% of the diameter", 180, "dent", 0.02, 6.35, "top"),
        Rule(
            "a dent over 2% of the diameter at a weld", 180, "dent", 0.02, 6.35, at_girth_weld=True
        ),
        Rule("a dent over 2% of the diameter at the seam", 180, "dent", 0.02, 6.35, at_seam=True),
        Rule("a bottom dent over 6% of the diameter", 180, "dent", 0.06, position="bottom"),
        Rule("a safe pressure under the MOP", 180, "metal_loss", safe_below_maop=True),
        Rule("metal loss over 50% at a girth weld", 180, "metal_loss", 0.5, at_girth_weld=True),
        Rule(
            "metal loss over 50%, widespread around the pipe",
            180,
            "metal_loss",
            0.5,
            width_over=0.25,
        ),
        Rule("general metal loss over 50%", 180, "metal_loss", 0.5, label_has="general"),
        Rule("corrosion at the seam weld", 180, "metal_loss", at_seam=True),
        Rule("a crack", 180, "crack"),
        Rule("a gouge over 12.5% of the wall", 180, "gouge", 0.125),
    ),
    "whether the line could affect a high consequence area; crossings of other pipelines; stress "
    "risers in dents; and general corrosion, or corrosion or a dent at the seam, that the vendor "
    "does not call so",
    5,
)


def _in_the_seam(times_maop: float, from_class: int | None = None) -> Rule:
    name = f"metal loss in the seam that fails, as a crack, under {times_maop:.2f} times the MAOP"
    return Rule(
        name,
        0,
        "metal_loss",
        fails_by=times_maop,
        from_class=from_class,
        at_seam=True,
        as_crack=True,
    )


# One year in a high-consequence area, by 192.933, and two elsewhere, by 192.714.
_SCHEDULED_FOR_GAS = (
    Rule("a top dent over 6% of the diameter", 0, "dent", 0.06, 12.7, "top"),
    Rule("a dent over 2% of the diameter at a weld", 0, "dent", 0.02, 6.35, at_girth_weld=True),
    Rule("a dent over 2% of the diameter at the seam", 0, "dent", 0.02, 6.35, at_seam=True),
    Rule(
        "a bottom dent with metal loss or cracking", 0, "dent", position="bottom", with_damage=True
    ),
    Rule("metal loss that fails under 1.39 times the MAOP", 0, "metal_loss", fails_by=1.39),
    Rule(
        "metal loss that fails under 1.50 times the MAOP, in class 3 or 4",
        0,
        "metal_loss",
        fails_by=1.5,
        from_class=3,
    ),
    *(
        Rule(
            f"metal loss {where} that fails under 1.50 times the MAOP",
            0,
            "metal_loss",
            fails_by=1.5,
            from_class=2,
            at_girth_weld=where == "at a girth weld",
            width_over=0.25 if where == "around the pipe" else None,
        )
        for where in ("at a girth weld", "around the pipe")
    ),
    _in_the_seam(1.39),
    _in_the_seam(1.5, from_class=2),
    Rule("a crack that fails under 1.39 times the MAOP", 0, "crack", fails_by=1.39),
    Rule("a crack that fails under 1.50 times the MAOP", 0, "crack", fails_by=1.5, from_class=2),
)
CFR_192 = Criteria(
    "49 CFR 192.933 and 192.714, as amended in 2022",
    (
        Rule("metal loss that fails at 1.1 times the MAOP or less", 0, "metal_loss", fails_by=1.1),
        Rule("metal loss over 80% of the wall", 0, "metal_loss", 0.8),
        Rule("a top dent with metal loss or cracking", 0, "dent", position="top", with_damage=True),
        Rule(
            "a crack over 50% of the wall, with any metal loss",
            0,
            "crack",
            0.5,
            plus_metal_loss=True,
        ),
        _in_the_seam(1.25),
        Rule("a crack deeper than the tool can measure", 0, "crack", beyond_tool=True),
        Rule("a crack that fails under 1.25 times the MAOP", 0, "crack", fails_by=1.25),
        *(
            replace(rule, within_days=365, in_high_consequence_area=True)
            for rule in _SCHEDULED_FOR_GAS
        ),
        *(replace(rule, within_days=730) for rule in _SCHEDULED_FOR_GAS),
    ),
    "the text now in force, since a court vacated parts in August 2024; the kind of seam; "
    "crossings of other pipelines; stress risers and strain in dents; what lies at the seam and is "
    "not called so; and the schedule of ASME B31.8S for metal loss that these rules leave",
    7,
    counts_growth=True,
)

# They hold whatever the criteria. Both are in 49 CFR 192, and the second in 195 too.
BASELINE = Criteria(
    "A baseline rule",
    (
        Rule("a crack over 50% of the wall", 0, "crack", 0.5),
        Rule(
            "a top dent with metal loss, cracking or a gouge",
            0,
            "dent",
            position="top",
            with_damage=True,
        ),
    ),
)
NO_CRITERIA = Criteria("", ())
