"""Assessments of the safety factor, from stored readings or from files."""
