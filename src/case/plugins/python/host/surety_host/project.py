"""The project's folder, and which paths an item may name."""

import os
from pathlib import Path

from trudag.dotstop.core.exception import ReferenceError

root = Path.cwd().resolve()
allowed_folders: list[Path] = []


def checked_path(path: str | os.PathLike[str]) -> Path:
    """Where the path leads, links resolved, if an item may name that place."""
    real = Path(os.path.realpath(path))
    for folder in (root, *allowed_folders):
        if real.is_relative_to(folder) and ".git" not in (part.lower() for part in real.relative_to(folder).parts):
            return real
    where = "into .git" if ".git" in (part.lower() for part in real.parts) else "outside the project"
    raise ReferenceError(f"{path} leads {where}, and allowed_folders in surety.yaml does not name that place")


def read_file(path: str | os.PathLike[str]) -> bytes:
    real = checked_path(path)
    if not real.is_file():
        raise ReferenceError(f"{path} {'is not a regular file' if real.exists() else 'does not exist'}")
    return real.read_bytes()
