"""The names that trudag plugins import, as Surety supplies them."""
