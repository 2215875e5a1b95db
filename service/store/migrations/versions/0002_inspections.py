"""Inspections, their defects, and rankings kept for paging."""

import sqlalchemy as sa
from alembic import op

revision = "0002"
down_revision = "0001"


def upgrade() -> None:
    op.create_table(
        "inspections",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("date", sa.Date, primary_key=True),
        sa.Column("receipt", sa.JSON, nullable=False),
    )
    op.create_table(
        "defects",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("date", sa.Date, primary_key=True),
        sa.Column("row", sa.Integer, primary_key=True),
        sa.Column("kind", sa.Text, nullable=False),
        sa.Column("is_sleeved", sa.Boolean, nullable=False),
        sa.Column("distance_m", sa.Double),
        sa.Column("depth_of_wall", sa.Double),
        sa.Column("depth_mm", sa.Double),
        sa.Column("length_mm", sa.Double),
        sa.Column("wall_thickness_mm", sa.Double),
        sa.Column("smys_mpa", sa.Double),
    )
    op.create_table(
        "rankings",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("question", sa.String(64), primary_key=True),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
