"""Lines of JSON to and from Surety, on streams that plugins cannot reach by accident."""

import json
import os
import sys
import threading
from typing import Any, BinaryIO

GREETING = b"surety-plugin-host 1"

_incoming: BinaryIO
_outgoing: BinaryIO
_owner: int
_asking = threading.Lock()


def take_standard_streams() -> None:
    """Afterwards, here and in child processes, stdin is empty and stdout leads to stderr."""
    global _incoming, _outgoing, _owner
    _incoming = os.fdopen(os.dup(0), "rb")
    _outgoing = os.fdopen(os.dup(1), "wb")
    _owner = os.getpid()
    with open(os.devnull, "rb") as nothing:
        os.dup2(nothing.fileno(), 0)
    os.dup2(2, 1)
    for stream in (sys.stdout, sys.stderr):
        stream.reconfigure(encoding="utf-8", errors="backslashreplace")
    # A wrapper script or a start-up hook may have left a line open.
    _write(b"\n" + GREETING)


def _write(line: bytes) -> None:
    if os.getpid() != _owner:
        os._exit(0)  # A plugin forked, and its child came back here.
    _outgoing.write(line + b"\n")
    _outgoing.flush()


def send(message: dict[str, Any]) -> None:
    _write(json.dumps(message, allow_nan=False).encode("ascii"))


def receive() -> dict[str, Any] | None:
    """None once Surety has closed the channel."""
    line = _incoming.readline()
    return json.loads(line) if line else None


def ask(question: dict[str, Any]) -> dict[str, Any]:
    """Has Surety do something in the middle of a call."""
    with _asking:
        send({"question": question})
        return receive() or {"error": "Surety has ended"}
