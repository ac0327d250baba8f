"""Answers Surety's calls, one at a time, until it closes the channel."""

import os
import sys
from pathlib import Path
from typing import Any

from . import channel, data_store, failures, loading, project, references, validators

_KINDS = {"references": references, "validators": validators, "data_store": data_store}


def _answer(kind: str, method: str, arguments: dict[str, Any]) -> Any:
    os.chdir(project.root)  # The last call may have left it.
    loading.activate(kind)
    if method != "load":
        return getattr(_KINDS[kind], method)(**arguments)
    warnings: list[str] = []
    return {"names": _KINDS[kind].load(warnings), "warnings": warnings}


def serve() -> None:
    project.allowed_folders.extend(Path(os.path.realpath(folder)) for folder in sys.argv[1:])
    del sys.argv[1:]
    # Last, so that the project's files hide no library; with a final slash, so that a plugin which puts the root
    # first "unless it is there already" still does.
    sys.path.append(os.path.join(project.root, ""))
    channel.take_standard_streams()
    while request := channel.receive():
        try:
            reply = {"value": _answer(**request)}
        except BaseException as error:
            reply = {"failure": failures.describe(error)}
        channel.send(reply)
