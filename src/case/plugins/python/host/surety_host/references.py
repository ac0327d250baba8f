"""Calls on reference plugins."""

import base64
import inspect
import json
from typing import Any

from trudag.dotstop.core.reference.references import BaseReference, LocalFileReference

from . import loading, project
from .failures import Misuse, summary, text_of
from .values import decode

_SURETY_KEYS = ("why", "format", "interval")
_ALWAYS_BUILT_IN = ("file", "gitlab")

_classes: dict[str, type[BaseReference]] = {}
_built: dict[str, BaseReference] = {}


def load(warnings: list[str]) -> list[str]:
    for module in loading.load_all("references", "trustable.reference.plugins", warnings):
        found: dict[str, type[BaseReference]] = {}
        for value in list(vars(module).values()):
            if not (inspect.isclass(value) and BaseReference in value.__mro__) or inspect.isabstract(value):
                continue
            try:
                name = str(value.type())
            except Exception as error:
                warnings.append(f"{value.__name__} is left out, for its type() failed: {summary(error)}")
                continue
            if found.get(name, value) is not value and name not in _ALWAYS_BUILT_IN:
                warnings.append(f"{found[name].__name__} and {value.__name__} both have type {name}; the last is used")
            found[name] = value
        _classes.update(found)
    return sorted(_classes)


def _arguments(cls: type[BaseReference], fields: Any) -> dict[str, Any]:
    arguments = {key: value for key, value in decode(fields).items() if key != "type"}
    signature = inspect.Signature() if cls.__init__ is object.__init__ else inspect.signature(cls)
    if not any(parameter.kind is parameter.VAR_KEYWORD for parameter in signature.parameters.values()):
        for key in _SURETY_KEYS:
            if key not in signature.parameters:
                arguments.pop(key, None)
    return arguments


def _reference(name: str, fields: Any) -> BaseReference:
    """Every call brings the fields, so that a restarted host can answer it."""
    key = json.dumps(fields)
    if key not in _built:
        if name not in _classes:
            raise Misuse("no plugin defines it", "define it in .dotstop_extensions/references.py")
        reference = _classes[name](**_arguments(_classes[name], fields))
        # Subclasses often set and read _path by themselves.
        if isinstance(reference, LocalFileReference) and getattr(reference, "_path", None) is not None:
            project.checked_path(reference._path)
        _built[key] = reference
    return _built[key]


def resolve(name: str, fields: Any) -> dict[str, str]:
    reference = _reference(name, fields)
    sha = reference.sha
    if not isinstance(sha, str) or not sha:
        found = "empty" if isinstance(sha, str) else f"of type {type(sha).__name__}"
        raise Misuse(f"its sha is {found}", "make the sha property return a string, such as a hex digest")
    return {"sha": sha, "origin": text_of(reference) or f"{name} reference"}


def _check_size(size: int, max_bytes: int) -> None:
    if size > max_bytes:
        raise Misuse(
            f"its content is over the limit of {max_bytes} bytes",
            "if that is meant, raise limits.remote_bytes in surety.yaml",
        )


def content(name: str, fields: Any, max_bytes: int) -> str:
    cited = _reference(name, fields)._checked_content()
    _check_size(len(cited), max_bytes)
    return base64.b64encode(cited).decode("ascii")


def markdown(name: str, fields: Any, max_bytes: int) -> str:
    as_markdown = _reference(name, fields).as_markdown
    needs_filepath = any(
        parameter.default is parameter.empty and parameter.kind is parameter.POSITIONAL_OR_KEYWORD
        for parameter in inspect.signature(as_markdown).parameters.values()
    )
    text = as_markdown(None) if needs_filepath else as_markdown()
    if not isinstance(text, str):
        raise Misuse(f"its as_markdown returned {type(text).__name__}", "make as_markdown return a string")
    _check_size(len(text), max_bytes)
    return text
