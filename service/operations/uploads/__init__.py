"""Uploaded files: their record, undoing them, and remembered answers about them."""
