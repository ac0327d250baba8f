"""Calls on validator plugins."""

import ast
import inspect
import math
import re
import textwrap
from datetime import date
from typing import Any, Callable

from . import loading
from .failures import Misuse, summary, text_of
from .values import decode

_RETURN_A_PAIR = "make it return a number and a list of exceptions and warnings, such as (1.0, [])"
_RESULT_KEYS = ("score", "bounds", "markdown", "measured_at", "measuredAt", "messages")
_VERDICT = re.compile(r"(typing\.)?tuple\[float, *(typing\.)?list\[.*(Exception|Warning)", re.IGNORECASE)

_validators: dict[str, Callable[[Any], Any]] = {}


def _is_validator(name: str, value: Any, module_name: str) -> bool:
    """An item is data, so it must not reach the helpers and imports that a plugin has among its names."""
    if not callable(value) or inspect.isclass(value):
        return False
    try:
        signature = inspect.signature(value)
    except (TypeError, ValueError):
        return False
    first = next(iter(signature.parameters), "").lstrip("_")
    gives_verdict = _VERDICT.match(str(signature.return_annotation)) is not None
    own_and_public = getattr(value, "__module__", None) == module_name and not name.startswith("_")
    if first == "configuration" or (own_and_public and (first in ("config", "cfg") or gives_verdict)):
        return True
    if not own_and_public:
        return False
    # A decorator without functools.wraps hides the function in its closure.
    wrapped = inspect.getclosurevars(value).nonlocals.values() if inspect.isfunction(value) else []
    return _returns_verdict(value) or any(
        inspect.isfunction(inner) and inner.__name__ == name and _is_validator(name, inner, module_name)
        for inner in wrapped
        if inner is not value
    )


def _returns_verdict(function: Any) -> bool:
    """Whether its source returns a pair whose second half is a list, or is named as a list of messages."""
    try:
        tree = ast.parse(textwrap.dedent(inspect.getsource(function)))
    except (OSError, TypeError, SyntaxError):
        return False
    returned = [node.value for node in ast.walk(tree) if isinstance(node, ast.Return)]
    pairs = [ast.unparse(value.elts[1]) for value in returned if isinstance(value, ast.Tuple) and len(value.elts) == 2]
    return any(re.match(r"\[|\w*(err|exc|warn|message|issue|problem)", second) for second in pairs)


def load(warnings: list[str]) -> list[str]:
    for module in loading.load_all("validators", "trustable.validator.plugins", warnings):
        for name, value in list(vars(module).items()):
            if _is_validator(name, value, module.__name__):
                _validators[name] = value
    return sorted(_validators)


def _message(entry: object) -> dict[str, str]:
    if isinstance(entry, dict) and set(entry) == {"severity", "text"}:
        return {key: text_of(value) for key, value in entry.items()}
    if isinstance(entry, Exception) and not isinstance(entry, Warning):
        return {"severity": "error", "text": summary(entry)}
    return {"severity": "warning", "text": text_of(entry) or type(entry).__name__}


def validate(name: str, configuration: Any) -> dict[str, Any]:
    if name not in _validators:
        raise Misuse(
            "no plugin defines it",
            f"check its spelling, or define {name}(configuration) in .dotstop_extensions/validators.py",
        )
    result = _validators[name](decode(configuration))
    if isinstance(result, dict):
        return {**_verdict(result.get("score"), result.get("messages", [])), **_details(result)}
    if not isinstance(result, (tuple, list)) or len(result) != 2:
        raise Misuse(f"it returned {type(result).__name__}, not a pair or a dictionary", _RETURN_A_PAIR)
    return _verdict(*result)


def _is_number(value: Any) -> bool:
    return not isinstance(value, (str, bytes)) and hasattr(value, "__float__")


def _details(result: dict[Any, Any]) -> dict[str, Any]:
    """The optional parts of a result, in a form that JSON carries. Surety checks their values."""
    for key in result:
        if key not in _RESULT_KEYS:
            raise Misuse(f"its result has the unknown key {key}", "use score, bounds, markdown, measured_at, messages")
    bounds, markdown = result.get("bounds"), result.get("markdown")
    time = result.get("measured_at", result.get("measuredAt"))
    if bounds is not None:
        if not isinstance(bounds, (tuple, list)) or not all(_is_number(end) and math.isfinite(end) for end in bounds):
            raise Misuse("its bounds are not numbers", "give them as (low, high)")
        bounds = [float(end) for end in bounds]
    if markdown is not None and not isinstance(markdown, str):
        raise Misuse(f"its markdown is {type(markdown).__name__}, not text", "give it as a str")
    if time is not None:
        time = time.isoformat() if isinstance(time, date) else text_of(time)
    return {"bounds": bounds, "markdown": markdown, "measuredAt": time}


def _verdict(score: Any, entries: Any) -> dict[str, Any]:
    if not _is_number(score):
        raise Misuse(f"its score is {type(score).__name__}, not a number", _RETURN_A_PAIR)
    if not isinstance(entries, (tuple, list)):
        raise Misuse(f"its messages are {type(entries).__name__}, not a list", _RETURN_A_PAIR)
    # As text, for JSON has no NaN or infinity.
    return {"score": repr(float(score)).replace("inf", "Infinity"), "messages": [_message(entry) for entry in entries]}
