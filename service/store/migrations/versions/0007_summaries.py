"""Summaries have a new form. They are only a cache of the readings, and the worker makes them
again."""

from alembic import op

revision = "0007"
down_revision = "0006"


def upgrade() -> None:
    op.execute("DELETE FROM summaries")
