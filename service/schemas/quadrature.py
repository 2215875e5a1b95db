"""Gauss nodes for a model that the user runs."""

from typing import Any

from flask_smorest import Blueprint
from marshmallow import ValidationError, fields

from integrity import line
from integrity.line.outside_model import MAX_RUNS, Plan, RunSummary, Side
from service.api.routing import CalculationSchema, calculation
from service.schemas import fields as f
from service.schemas.uncertain import uncertain_number

blueprint = Blueprint(
    "Quadrature", __name__, description="Statistics of your own model, in few runs."
)
_MAX_VARIABLES, _LONGEST_NAME = 30, 100


class Variables(fields.Field[Any]):
    variable = uncertain_number("A variable.", -1e15, 1e15)

    def _deserialize(self, value: Any, *_: Any, **__: Any) -> Any:
        if not (isinstance(value, dict) and 0 < len(value) <= _MAX_VARIABLES):
            raise ValidationError(f"Must be an object of 1 to {_MAX_VARIABLES} named variables.")
        found = {}
        for name, given in value.items():
            try:
                f.text("", longest=_LONGEST_NAME).deserialize(name)
                found[name] = self.variable.deserialize(given)
            except ValidationError as error:
                raise ValidationError({name: error.messages}) from error
        return found


class PlanRequest(CalculationSchema):
    variables = Variables(
        **f.options(
            "Independent inputs by name. Their order sets the order of the runs.",
            f.REQUIRED,
            type="object",
            additionalProperties=Variables.variable.metadata,
        )
    )
    nodes = f.integer("For each random variable.", 2, 9, 3)


class ResultsRequest(PlanRequest):
    outputs = f.series("Your model's result for each run, in the plan's order.", MAX_RUNS)
    limit = f.number("The output at which it fails.", -f.LARGEST, f.LARGEST, None)
    fails = f.choice("On which side of the limit.", Side, "above")
    seed = f.seed()


@calculation(blueprint, "quadrature/plan", PlanRequest, example="quadrature-plan")
def plan_runs(**arguments: Any) -> Plan:
    """Plan the runs of your model"""
    return line.plan_runs(**arguments)


@calculation(blueprint, "quadrature/results", ResultsRequest, example="quadrature-results")
def summarise_runs(**arguments: Any) -> RunSummary:
    """Summarise the runs of your model

    Send the plan's request again, with the outputs.
    """
    return line.summarise_runs(**arguments)
