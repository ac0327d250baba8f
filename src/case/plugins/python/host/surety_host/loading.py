"""Finds and imports plugin modules."""

import codecs
import importlib
import importlib.util
import sys
from types import ModuleType

from . import project
from .failures import summary

MODULE_NAME = "localplugins"

_local: dict[str, ModuleType] = {}


def load_local(kind: str) -> ModuleType | None:
    """Runs `.dotstop_extensions/KIND.py` by itself, if it is there."""
    path = project.root / ".dotstop_extensions" / f"{kind}.py"
    if not path.exists():
        return None
    # Compiled from the source, since a stale __pycache__ can hide an edit.
    source = path.read_bytes()
    utf16 = source.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    code = compile(source.decode("utf-16") if utf16 else source, str(path), "exec", dont_inherit=True)
    _local[kind] = importlib.util.module_from_spec(importlib.util.spec_from_file_location(MODULE_NAME, path))
    activate(kind)
    exec(code, vars(_local[kind]))
    return _local[kind]


def activate(kind: str) -> None:
    """The files share one module name, by which dataclasses and pickle look them up."""
    if kind in _local:
        sys.modules[MODULE_NAME] = _local[kind]


def load_all(kind: str, group: str, warnings: list[str]) -> list[ModuleType]:
    """The modules of installed packages, then the project's own, which wins."""
    from importlib.metadata import entry_points

    modules = []
    for entry in sorted(entry_points(group=group), key=lambda entry: (entry.name, entry.value)):
        try:
            modules.append(importlib.import_module(entry.module))
        except (Exception, SystemExit) as error:
            warnings.append(f"the installed plugin {entry.module} is left out: {summary(error)}")
    local = load_local(kind)
    return [*modules, local] if local else modules
