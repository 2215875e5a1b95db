"""Requests to objects, and results to replies."""
