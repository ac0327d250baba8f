"""The classes that reference plugins extend."""

import base64
import hashlib
import inspect
import os
from abc import ABC, abstractmethod
from dataclasses import dataclass
from pathlib import Path, PurePosixPath
from typing import Any

from surety_host import channel, markdown, project
from surety_host.failures import Misuse

from ..exception import ReferenceError


@dataclass(frozen=True)
class ResolvedReference:
    _type: str
    sha: str
    origin: str
    text_content: str


class BaseReference(ABC):
    @classmethod
    @abstractmethod
    def type(cls) -> str:
        """The `type` by which items name this class."""

    @property
    @abstractmethod
    def content(self) -> bytes:
        """What is cited. A change to it calls for a new review."""

    @abstractmethod
    def as_markdown(self, filepath: str | None = None) -> str:
        """The content as reports show it."""

    @property
    def sha(self) -> str:
        return hashlib.sha256(self._checked_content()).hexdigest()

    def resolve(self) -> ResolvedReference:
        return ResolvedReference(self.type(), self.sha, str(self), self.as_markdown())

    def __str__(self) -> str:
        # Python's own text holds an address, which differs from run to run.
        return f"{self.type()} reference"

    def _checked_content(self) -> bytes:
        content = self.content
        if not isinstance(content, (bytes, bytearray, memoryview)):
            found = type(content).__name__
            raise Misuse(f"its content is {found}, not bytes", "make content a property that returns bytes")
        return bytes(content)


class FileReference(BaseReference):
    @property
    @abstractmethod
    def extension(self) -> str:
        """The end of the file's name, with its dot."""

    def as_markdown(self, filepath: str | None = None) -> str:
        extension = self.extension.lower()
        if extension == ".csv":
            return markdown.table(markdown.decoded(self._checked_content()))
        if extension in markdown.LANGUAGES:
            return markdown.fenced(markdown.decoded(self._checked_content()), markdown.LANGUAGES[extension])
        return markdown.fenced(str(self))


class LocalFileReference(FileReference):
    def __init__(self, path: str | os.PathLike[str], **_ignored: Any) -> None:
        self._path = Path(os.fspath(path).replace("\\", "/"))

    @classmethod
    def type(cls) -> str:
        return "file"

    @property
    def content(self) -> bytes:
        return project.read_file(self._path)

    @property
    def extension(self) -> str:
        return Path(self._path).suffix

    def __str__(self) -> str:
        return Path(self._path).as_posix()


class GitlabFileReference(FileReference):
    """Surety fetches the file, so that one rule decides which hosts are sent a token."""

    def __init__(
        self,
        url: str,
        id: int | str,
        path: str,
        ref: str | None = None,
        public: bool | None = None,
        token: str | None = None,
        **_ignored: Any,
    ) -> None:
        self._url = url
        self._id = id
        self._path = PurePosixPath(path)
        self._ref = ref
        self._public = public
        self._token_env_var = token

    @classmethod
    def type(cls) -> str:
        return "gitlab"

    @property
    def content(self) -> bytes:
        texts = {"url": self._url, "id": self._id, "path": self._path, "ref": self._ref, "token": self._token_env_var}
        fields: dict[str, Any] = {key: str(value) for key, value in texts.items() if value is not None}
        if self._public is not None:
            fields["public"] = self._public
        answer = channel.ask({"type": "gitlab", **fields})
        if "error" in answer:
            raise ReferenceError(answer["error"])
        return base64.b64decode(answer["content"])

    @property
    def extension(self) -> str:
        return PurePosixPath(self._path).suffix

    def __str__(self) -> str:
        return f"{self._path} in project {self._id} on {self._url}" + (f" at {self._ref}" if self._ref else "")


class SourceSpanReference(BaseReference):
    """`span` is `[[line, column], [line, column]]`, counted from 0, in bytes."""

    def __init__(self, path: str | os.PathLike[str], span: list[list[int]], **_ignored: Any) -> None:
        self.path = path
        self.span = span
        (first, start), (last, end) = span
        if min(first, last) < 0 or last < first:
            raise ReferenceError(f"the span {span} does not run forward from line 0 or later")
        lines = project.read_file(path).splitlines(keepends=True)[first : last + 1]
        # Stored hashes rest on this: a span within one line runs to that line's end.
        if last > first and len(lines) > last - first:
            lines[-1] = lines[-1][: end + 1]
        if lines:
            lines[0] = lines[0][start:]
        self.code = b"".join(lines)

    @abstractmethod
    def language(self) -> str:
        """The name of the code's language, for highlighting."""

    @property
    def content(self) -> bytes:
        return self.code

    def as_markdown(self, filepath: str | None = None) -> str:
        language = self.language
        if inspect.ismethod(language) and not inspect.signature(language.__func__).parameters:
            language = language.__func__  # Defined without self.
        return markdown.fenced(markdown.decoded(self.code), str(language() if callable(language) else language))

    def __str__(self) -> str:
        (first, _), (last, _) = self.span
        return f"{Path(self.path).as_posix()}, lines {first + 1} to {last + 1}"
