"""An uncertain input: a number, {mean, std} or {min, max}."""

from typing import Any

from marshmallow import ValidationError, fields

from integrity.findings import require
from integrity.reliability.variables import LawName, Uncertain, mean_of, moments, uncertain
from service.schemas import fields as f


class RandomInputSchema(f.RequestSchema):
    """The JSON of a random input: a mean and deviation, or a range, with a distribution."""

    mean = f.number("With std.", -1e15, 1e15, None)
    std = f.number("Standard deviation.", 0, 1e15, None)
    min = f.number(
        "With max: ±3 standard deviations, or a uniform distribution's ends.", -1e15, 1e15, None
    )
    max = f.number("With min.", -1e15, 1e15, None)
    law = f.choice("Gumbel is the distribution of maxima.", LawName, "normal")

    def build(self, data: dict[str, Any]) -> Uncertain:
        """Build the distribution. A range is ±3 deviations, or a uniform one's ends."""
        law = data.pop("law")
        if data.keys() == {"mean", "std"}:
            return uncertain(data["mean"], data["std"], law)
        require(data.keys() == {"min", "max"}, "", "Give mean with std, or min with max.")
        require(data["min"] <= data["max"], "max", "Must not be below min.")
        require(law in ("normal", "uniform"), "law", "A range is normal or uniform.")
        std = (data["max"] - data["min"]) / (12**0.5 if law == "uniform" else 6)
        return uncertain((data["min"] + data["max"]) / 2, std, law)


class UncertainField(fields.Field[Uncertain]):
    """A field that loads either a fixed number or a random input.

    `low` and `high` bound the number, or the law's mean.
    """

    random_input = RandomInputSchema()

    def __init__(self, low: float, high: float, **options: Any) -> None:
        super().__init__(**options)
        self.low, self.high = low, high

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Uncertain:
        result: Uncertain = (
            self.random_input.load(value)
            if isinstance(value, dict)
            else f.Number().deserialize(value)
        )
        f.between(self.low, self.high)(mean_of(result))
        if moments(result)[1] > self.high - self.low:
            raise ValidationError({"std": [f"Must be at most {self.high - self.low:g}."]})
        return result


def uncertain_number(
    description: str, low: float, high: float, default: Any = f.REQUIRED
) -> f.Field:
    """Make a field for a number or a distribution, whose mean is from `low` to `high`."""
    forms = [
        {"type": "number", "minimum": low, "maximum": high},
        {"$ref": "#/components/schemas/RandomInput"},
    ]
    return UncertainField(low, high, **f.options(description, default, oneOf=forms))
