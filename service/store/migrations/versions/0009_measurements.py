"""Sizes measured in the ditch."""

import sqlalchemy as sa
from alembic import op

revision = "0009"
down_revision = "0008"


def upgrade() -> None:
    op.create_table(
        "measurements",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("date", sa.Date, primary_key=True),
        sa.Column("row", sa.Integer, primary_key=True),
        sa.Column("document", sa.JSON, nullable=False),
    )
