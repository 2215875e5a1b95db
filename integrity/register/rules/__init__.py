"""Deadlines by rule: the regulations, an operator's own criteria, and class locations."""
