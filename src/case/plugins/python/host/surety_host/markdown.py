"""Shows cited files as markdown."""

import codecs
import csv
import io
import re

_NAMED_BY_EXTENSION = "bash c cmake cpp css diff dot go html ini java js json lua md proto rst sh sql toml ts xml yaml"

LANGUAGES = {
    **{f".{name}": name for name in _NAMED_BY_EXTENSION.split()},
    **dict.fromkeys((".cc", ".cxx", ".hh", ".hpp"), "cpp"),
    **dict.fromkeys((".cfg", ".conf", ".lock", ".log", ".txt"), "text"),
    ".bst": "yaml",
    ".h": "c",
    ".py": "python",
    ".rs": "rust",
    ".yml": "yaml",
}


def decoded(content: bytes) -> str:
    utf16 = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    return re.sub(r"\r\n?", "\n", content.decode("utf-16" if utf16 else "utf-8-sig", errors="replace"))


def fenced(text: str, language: str = "") -> str:
    """The fence is longer than any run of backticks in the text."""
    fence = "`" * max([3, *(len(run) + 1 for run in re.findall("`+", text))])
    body = text.removesuffix("\n")
    return f"{fence}{language}\n{body}\n{fence}\n"


def _cell(text: str) -> str:
    return re.sub(r"[\\|`*_\[\]]", r"\\\g<0>", text).replace("&", "&amp;").replace("<", "&lt;").replace("\n", "<br>")


def table(text: str) -> str:
    try:
        rows = [[_cell(cell) for cell in row] for row in csv.reader(io.StringIO(text)) if row]
    except csv.Error:
        rows = []
    if not rows:
        return fenced(text, "csv")
    width = max(map(len, rows))
    rows.insert(1, ["---"] * width)
    return "".join(f"| {' | '.join(row + [''] * (width - len(row)))} |\n" for row in rows)
