"""The requests that record fieldwork."""
