"""Statuses and alerts, of one segment and of all."""
