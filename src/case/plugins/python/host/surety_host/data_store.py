"""Calls on the plugin that keeps past scores."""

import json
from typing import Any, Callable

from . import loading
from .failures import Misuse

_functions: dict[str, Callable[..., Any]] = {}


def load(_warnings: list[str]) -> list[str]:
    module = loading.load_local("data_store")
    for name in ("data_store_push", "data_store_pull"):
        if callable(function := getattr(module, name, None)):
            _functions[name] = function
    return sorted(_functions)


def _function(name: str) -> Callable[..., Any]:
    if name not in _functions:
        raise Misuse("no plugin defines it", f"define {name} in .dotstop_extensions/data_store.py")
    return _functions[name]


def push(records: list[dict[str, Any]]) -> None:
    for record in records:
        for entry in record.get("scores", []):
            entry["score"] = float(entry["score"])
    _function("data_store_push")(records)


def pull() -> Any:
    records = _function("data_store_pull")()
    try:
        return json.loads(json.dumps(records, allow_nan=False))
    except (TypeError, ValueError) as error:
        raise Misuse(f"its result is not JSON: {error}", "return the records as data_store_push got them") from error
