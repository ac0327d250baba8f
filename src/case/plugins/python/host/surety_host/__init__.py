"""Runs a project's Python plugins for Surety."""
