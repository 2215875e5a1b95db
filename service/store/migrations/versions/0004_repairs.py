"""Repairs, and operators' own criteria."""

import sqlalchemy as sa
from alembic import op

revision = "0004"
down_revision = "0003"


def upgrade() -> None:
    op.create_table(
        "repairs",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("id", sa.String(100), primary_key=True),
        sa.Column("document", sa.JSON, nullable=False),
    )
    op.create_table(
        "criteria",
        sa.Column("id", sa.String(100), primary_key=True),
        sa.Column("document", sa.JSON, nullable=False),
    )
    op.execute("DELETE FROM rankings")  # only a cache, of a form that has changed
