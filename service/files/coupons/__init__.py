"""Laboratories' files of yield strength."""
