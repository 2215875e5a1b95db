"""Uploaded files, what is needed to undo them, and the details of inspections."""

import sqlalchemy as sa
from alembic import op

revision = "0003"
down_revision = "0002"


def upgrade() -> None:
    op.add_column("inspections", sa.Column("details", sa.LargeBinary))
    op.create_table(
        "uploads",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("number", sa.Integer, primary_key=True),
        sa.Column("kind", sa.String(20), nullable=False),
        sa.Column("sha256", sa.String(64), nullable=False),
        sa.Column("about", sa.JSON, nullable=False),
        sa.Column("first_us", sa.BigInteger),
        sa.Column("last_us", sa.BigInteger),
        sa.Column("is_undone", sa.Boolean, nullable=False),
        sa.Column("undo", sa.LargeBinary),
        sa.Column("content", sa.LargeBinary),
    )
    op.create_table(
        "rewrites",
        sa.Column("key", sa.Integer, primary_key=True),
        sa.Column("segment_key", sa.Integer, nullable=False, index=True),
        sa.Column("upload", sa.Integer, nullable=False),
        sa.Column("later_upload", sa.Integer),
        sa.Column("time_us", sa.BigInteger, nullable=False),
    )
