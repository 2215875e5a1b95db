"""The requests of the calculations."""
