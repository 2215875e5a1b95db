"""A segment's stored pressures and temperatures."""
