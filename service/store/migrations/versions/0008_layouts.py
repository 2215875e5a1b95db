"""Remembered answers on how to read a file."""

import sqlalchemy as sa
from alembic import op

revision = "0008"
down_revision = "0007"


def upgrade() -> None:
    op.create_table(
        "layouts",
        sa.Column("id", sa.String(20), primary_key=True),
        sa.Column("segment_key", sa.Integer, index=True),
        sa.Column("document", sa.JSON, nullable=False),
    )
