from .references import (
    BaseReference,
    FileReference,
    GitlabFileReference,
    LocalFileReference,
    ResolvedReference,
    SourceSpanReference,
)

__all__ = [
    "BaseReference",
    "FileReference",
    "GitlabFileReference",
    "LocalFileReference",
    "ResolvedReference",
    "SourceSpanReference",
]
