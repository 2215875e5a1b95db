"""Gauss nodes for a model that the user runs."""

from typing import Any

from marshmallow import ValidationError, fields

from integrity.line.outside_model import MAX_RUNS, Side
from service.schemas import fields as f
from service.schemas.uncertain import uncertain_number

_MAX_VARIABLES, _LONGEST_NAME = 30, 100


class VariablesField(fields.Field[Any]):
    """A field that loads a JSON object of uncertain inputs by name."""

    variable = uncertain_number("A variable.", -1e15, 1e15)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        if not (isinstance(value, dict) and 0 < len(value) <= _MAX_VARIABLES):
            raise ValidationError(f"Must be an object of 1 to {_MAX_VARIABLES} named variables.")
        found = {}
        for name, distribution in value.items():
            try:
                f.text("", longest=_LONGEST_NAME).deserialize(name)
                found[name] = self.variable.deserialize(distribution)
            except ValidationError as error:
                raise ValidationError({name: error.messages}) from error
        return found


class PlanRequest(f.CalculationSchema):
    """The request for the Gauss nodes at which users are to run their own model."""

    variables = VariablesField(
        **f.options(
            "Independent inputs by name. Their order sets the order of the runs.",
            f.REQUIRED,
            type="object",
            additionalProperties=VariablesField.variable.metadata,
        )
    )
    nodes = f.integer("For each random variable.", 2, 9, 3)


class ResultsRequest(PlanRequest):
    """The request for the statistics of a model's outputs at the planned nodes."""

    outputs = f.series("Your model's result for each run, in the plan's order.", MAX_RUNS)
    limit = f.number("The output at which it fails.", -f.LARGEST, f.LARGEST, None)
    fails = f.choice("On which side of the limit.", Side, "above")
    seed = f.seed()
