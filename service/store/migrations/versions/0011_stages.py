"""Listings get a token to be cached under, and summaries count their pressure cycles.

Summaries are only a cache of the readings, and the worker makes them again.
"""

import sqlalchemy as sa
from alembic import op

revision = "0011"
down_revision = "0010"


def upgrade() -> None:
    op.add_column(
        "inspections", sa.Column("token", sa.String(32), nullable=False, server_default="")
    )
    op.execute("DELETE FROM summaries")
