"""Lining up two runs, and matching their defects."""
