"""Reads a JSON list of YAML texts, and prints what PyYAML makes of each, with its types spelt out."""

import base64
import datetime
import json
import sys

import yaml


def typed(value: object) -> object:
    if value is None or isinstance(value, (bool, str)):
        return value
    if isinstance(value, list):
        return [typed(item) for item in value]
    if isinstance(value, dict):
        return {"map": [[typed(key), typed(item)] for key, item in value.items()]}
    if isinstance(value, bytes):
        return {"bytes": base64.b64encode(value).decode()}
    if isinstance(value, datetime.date):
        return {type(value).__name__: value.isoformat()}
    return {type(value).__name__: repr(value)}


def outcome(text: str) -> dict[str, object]:
    try:
        return {"value": typed(yaml.safe_load(text))}
    except (yaml.YAMLError, ValueError):
        return {}


json.dump([outcome(text) for text in json.load(sys.stdin.buffer)], sys.stdout)
