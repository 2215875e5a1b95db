"""Files in place of a request's history and strength, for the command line and the web page."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Any

from marshmallow import Schema

from integrity import Assessment, Caution, History, assess
from integrity.findings import counted
from integrity.history import Readings
from kde.arrays import Array
from service.files.coupons.reader import read_coupons
from service.files.readings.batch import sift
from service.files.readings.reader import read_readings
from service.files.tables.table import FileReading
from service.operations.assessments.schemas import AssessmentRequest
from service.problems import REFUSALS, Fault, RefusalError, problem_of, refusal, refusal_of
from service.schemas.fields import unknown_message
from service.schemas.queries import load_query
from service.schemas.sections import Section, assumption_warnings, section_of, with_strength
from service.schemas.uploads import CouponFileQuery, ReadingFileQuery

Parameters = Iterable[tuple[str, list[str]]]
READING_QUERY: Schema = ReadingFileQuery()
COUPON_QUERY: Schema = CouponFileQuery()
SEGMENT_PARTS = ("pipe", "defect", "strength")
_STRONG_STEEL = {"mean": 700, "std": 30}


@dataclass(frozen=True, eq=False)
class AssessedHistory:
    """An assessment, with the request, the history and the files that it came from."""

    result: Assessment
    label: str | None
    request: dict[str, Any]
    history: History
    time_us: Array | None
    files: dict[str, FileReading]


@dataclass
class FileInputs:
    """A reader of one calculation's files, which gathers their warnings and how each was read."""

    warnings: list[Caution] = field(default_factory=list)
    files: dict[str, FileReading] = field(default_factory=dict)
    has_times: bool = False

    def with_coupons(self, document: Any, content: bytes, parameters: Parameters) -> dict[str, Any]:
        """Read a coupon file, and return the request with those coupons as its strength.

        The request keeps the law that it names.
        """
        coupons = read_coupons(content, load_query(COUPON_QUERY, parameters))
        self.warnings += coupons.warnings
        self.files["coupons"] = coupons.file
        earlier = as_object(document).get("strength")
        law = earlier.get("law") if isinstance(earlier, dict) else None
        return as_object(document) | {"strength": {"samples": coupons.samples_mpa, "law": law}}

    def readings(self, content: bytes, parameters: Parameters, section: Section) -> Readings:
        """Read a file of readings, skipping bad rows with a warning. It need not have times."""
        options = load_query(READING_QUERY, parameters)
        highest = section.highest_real_pressure_mpa
        raw = read_readings(content, options, highest, needs_times=False)
        found = sift(raw, highest).readings
        self.warnings += raw.warnings
        if raw.file:
            self.files["readings"], self.has_times = raw.file, "time" in raw.file.columns
        if raw.skips.count:
            reasons = raw.skips.by_reason
            message = f"{counted(raw.skips.count, 'row')} skipped ({reasons}); the first is row "
            self.warnings.append(Caution("skipped_rows", f"{message}{raw.skips.listed[0].row}."))
        return found


def as_object(document: Any) -> dict[str, Any]:
    """Return a shallow copy of a JSON object, and refuse any other JSON value."""
    if not isinstance(document, dict):
        raise refusal("", "Must be a JSON object.")
    return dict(document)


def shared_out(parameters: Parameters, schemas: Sequence[Schema]) -> list[Parameters]:
    """Give each schema the parameters that it knows, and refuse any that none knows."""
    pairs = list(parameters)
    known = [name for schema in schemas for name in schema.fields]
    for name, _ in pairs:
        if name not in known:
            raise refusal(name, unknown_message(name, known))
    return [[pair for pair in pairs if pair[0] in schema.fields] for schema in schemas]


def section_for_reading(document: dict[str, Any]) -> Section:
    """Build the pipe section by which impossible readings are told, from a request.

    That takes a strength. With none known, a high one stands in, since it drops fewest.
    """
    parts = with_strength({name: document.get(name) for name in SEGMENT_PARTS})
    return section_of(parts | {"strength": parts["strength"] or _STRONG_STEEL})


def _questions_about(
    readings: bytes, parameters: Parameters, document: dict[str, Any]
) -> list[Fault]:
    """List the faults in a file of readings, to report together with the coupon file's."""
    try:
        FileInputs().readings(readings, parameters, section_for_reading(document))
    except REFUSALS as error:
        return problem_of(error).errors
    return []


def assess_files(
    document: Any, readings: bytes | None, coupons: bytes | None, parameters: Parameters
) -> AssessedHistory:
    """Run an assessment request whose history, strength or both come from files.

    The parameters serve both files.
    """
    inputs, document = FileInputs(), as_object(document)
    for_coupons, for_readings = shared_out(parameters, (COUPON_QUERY, READING_QUERY))
    if coupons is not None:
        try:
            document = inputs.with_coupons(document, coupons, for_coupons)
        except RefusalError as error:
            if readings is None or error.problem.status != 422:
                raise
            others = _questions_about(readings, for_readings, document)
            raise refusal_of(error.problem.errors + others, 422) from error
    document, found = with_strength(document), None
    if readings is not None:
        section = section_of({name: document.get(name) for name in SEGMENT_PARTS})
        found = inputs.readings(readings, for_readings, section)
        # A duration that came with other readings says nothing of these.
        given = document.get("history")
        own = given if isinstance(given, dict) and given.keys() == {"duration_days"} else {}
        document["history"] = own | {"pressure": [0]}  # stands in while the rest is checked
    arguments = AssessmentRequest().load(document)
    label = arguments.pop("label", None)
    if found is not None:
        history = replace(found.history(), duration_days=arguments["history"].duration_days)
        arguments["history"] = history if inputs.has_times else replace(history, time_us=None)
    result = assess(**arguments)
    times = found.time_us if found is not None and inputs.has_times else None
    result = replace(
        result, warnings=result.warnings + inputs.warnings + assumption_warnings(document)
    )
    return AssessedHistory(result, label, document, arguments["history"], times, inputs.files)
