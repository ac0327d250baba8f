import inspect
from typing import TypeAlias

yaml: TypeAlias = str | int | float | bool | list["yaml"] | dict[str, "yaml"]


class Validator:
    """Plugins copy `_SIGNATURE` onto their functions to mark them as validators."""

    _SIGNATURE = inspect.Signature(
        [inspect.Parameter("configuration", inspect.Parameter.POSITIONAL_OR_KEYWORD, annotation=dict[str, yaml])],
        return_annotation=tuple[float, list[Exception | Warning]],
    )
