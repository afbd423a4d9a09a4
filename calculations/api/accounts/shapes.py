"""The JSON schemas of saved calculations and element sets."""

from typing import Any

from calculations.api.shapes import (
    ANY_OBJECT,
    ERRORS,
    RESULTS,
    SOLUTION,
    TEXT,
    TIME,
    WHOLE,
    list_of,
    record,
    texts,
)
from calculations.files.calculation_json import FORMAT, VERSION, NewCalculation
from calculations.problems.schemes.equipment import ElementSetInputs

WORK: dict[str, Any] = {"id": WHOLE, "name": TEXT, "created": TIME, "modified": TIME}

NEW_CALCULATION = NewCalculation.json_schema()
CALCULATION = record(**WORK, problem=TEXT, share_url={"type": ["string", "null"]})
STORED_CALCULATION = record(
    **CALCULATION["properties"], version=WHOLE, release=TEXT, inputs=ANY_OBJECT, results=RESULTS
)
REOPENED_CALCULATION = record(
    **STORED_CALCULATION["properties"],
    current={"oneOf": [SOLUTION, {"type": "null"}]},
    changed=list_of(TEXT) | {"description": "The keys of the results that differ."},
    faults=ERRORS | {"description": "Why `current` is null."},
)
DOCUMENT = record(
    ("release", "results"),
    format={**TEXT, "enum": [FORMAT]},
    version={"type": ["integer", "string"], "enum": [VERSION, str(VERSION)]},
    release=TEXT,
    **NEW_CALCULATION["properties"],
    results=RESULTS,
) | {"additionalProperties": False}

NEW_SET = ElementSetInputs.json_schema()
SET = record(**WORK, source=TEXT)
SET_CONTENT = record(**texts("name", "source"), elements=NEW_SET["properties"]["elements"])
SET_IN_FULL = record(**WORK | SET_CONTENT["properties"])
