"""Segments' definitions, and the sets of criteria that they name."""
