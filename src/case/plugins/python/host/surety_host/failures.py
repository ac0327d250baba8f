"""Turns an exception into a message, a place and a next step."""

import os
import traceback
from pathlib import Path
from typing import Any

from . import project

_HOST = Path(__file__).resolve().parent.parent


class Misuse(Exception):
    """A plugin or an item does not keep to the plugin interface."""

    def __init__(self, message: str, next_step: str) -> None:
        super().__init__(message)
        self.next_step = next_step


def text_of(value: object) -> str:
    """Its text, with paths in the project made relative."""
    try:
        return str(value).replace(os.path.join(project.root, ""), "")
    except Exception:
        return ""


def summary(error: BaseException) -> str:
    text = text_of(error.msg if isinstance(error, SyntaxError) else error)
    return f"{type(error).__name__}: {text}" if text else type(error).__name__


def _place(error: BaseException) -> dict[str, Any] | None:
    """The innermost line of the project's own code."""
    lines = [(frame.f_code.co_filename, line) for frame, line in traceback.walk_tb(error.__traceback__)]
    if isinstance(error, SyntaxError) and error.filename and error.lineno:
        lines.append((error.filename, error.lineno))
    for filename, line in reversed(lines):
        path = Path(os.path.abspath(filename))
        installed = path.is_relative_to(_HOST) or "site-packages" in path.parts
        if path.is_relative_to(project.root) and not installed and os.path.isfile(path):
            return {"file": path.relative_to(project.root).as_posix(), "line": line}
    return None


def describe(error: BaseException) -> dict[str, Any]:
    if isinstance(error, Misuse):
        return {"message": str(error), "nextStep": error.next_step}
    failure = {"message": summary(error), "traceback": "".join(traceback.format_exception(error))}
    if place := _place(error):
        failure["at"] = place
    if isinstance(error, SystemExit):
        failure["message"] = f"it called exit({text_of(error)})"
    elif isinstance(error, ImportError) and error.name and error.name.split(".")[0] == "trudag":
        failure["nextStep"] = "use only the trudag names that docs/python-plugins.md lists"
    elif isinstance(error, ModuleNotFoundError):
        failure["nextStep"] = "install that module, or activate the virtual environment that has it"
    return failure
