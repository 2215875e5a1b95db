"""Vendors' listings of in-line inspections."""
