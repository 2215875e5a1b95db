"""A stored segment's register, and the views of it."""
