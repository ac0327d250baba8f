"""Frontmatter values, rebuilt as PyYAML would give them."""

import base64
import datetime
import re
from typing import Any, Callable


def _timestamp(text: str) -> datetime.datetime:
    # Python 3.10 reads neither "Z" nor a fraction of just any length.
    text = re.sub(r"\.(\d+)", lambda fraction: "." + fraction[1][:6].ljust(6, "0"), text)
    return datetime.datetime.fromisoformat(text.replace("Z", "+00:00"))


_TAGS: dict[str, Callable[[Any], Any]] = {
    "int": int,
    "float": float,
    "date": datetime.date.fromisoformat,
    "datetime": _timestamp,
    "bytes": base64.b64decode,
    "map": lambda pairs: {decode(key): decode(value) for key, value in pairs},
}


def decode(value: Any) -> Any:
    if isinstance(value, list):
        return [decode(entry) for entry in value]
    if isinstance(value, dict):
        [(tag, written)] = value.items()
        return _TAGS[tag](written)
    return value
