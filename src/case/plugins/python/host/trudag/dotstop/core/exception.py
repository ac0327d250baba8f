class DotstopError(Exception):
    """The base of the errors below."""


class ReferenceError(DotstopError):
    """A reference cannot be resolved."""


class PluginError(DotstopError):
    """A plugin cannot be used."""


class ItemError(DotstopError):
    """An item is not valid."""
