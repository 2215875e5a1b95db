"""A segment's stored listings."""
