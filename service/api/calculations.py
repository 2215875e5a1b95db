"""A route for each entry in the table of calculations, and a blueprint for each topic."""

from typing import Any, get_type_hints

from flask_smorest import Blueprint

from service.api.routing import json_content, route
from service.http.bodies import json_body
from service.http.context import workspace
from service.operations.calculators.calculations import CALCULATIONS, Calculation, Topic


def _add_route(blueprint: Blueprint, path: str, calculation: Calculation) -> None:
    def calculate() -> dict[str, Any]:
        return calculation.run(json_body(), workspace())

    calculate.__name__ = calculation.operation_id
    calculate.__doc__ = f"{calculation.summary}\n\n{calculation.details}"
    route(
        blueprint,
        f"POST /v1/{path}",
        body=json_content(type(calculation.schema), calculation.example or path.split("/")[-1]),
        reply=get_type_hints(calculation.function)["return"],
        is_stamped=True,
        scope="read",
    )(calculate)


def _blueprints() -> list[Blueprint]:
    by_topic: dict[Topic, Blueprint] = {}
    for path, calculation in CALCULATIONS.items():
        topic = calculation.topic
        if topic not in by_topic:
            by_topic[topic] = Blueprint(topic.name, __name__, description=topic.description)
        _add_route(by_topic[topic], path, calculation)
    return list(by_topic.values())


# The main job opens the API's description. The other topics follow the stored segments.
ASSESSMENTS, *OTHER_TOPICS = _blueprints()
