"""Summaries, statuses, alerts and tags. Workers fill in the first two after the start."""

import time

import sqlalchemy as sa
from alembic import op

revision = "0005"
down_revision = "0004"


def upgrade() -> None:
    op.add_column("segments", sa.Column("basis", sa.String(32), nullable=False, server_default=""))
    for table, name in (
        ("segments", "refresh_at_us"),
        ("segments", "claimed_until_us"),
        ("rankings", "kept_us"),
    ):
        op.add_column(table, sa.Column(name, sa.BigInteger, nullable=False, server_default="0"))
    op.execute(f"UPDATE segments SET basis = revision, refresh_at_us = {time.time_ns() // 1000}")
    op.create_table(
        "summaries",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("start_us", sa.BigInteger, primary_key=True),
        sa.Column("level", sa.Integer, primary_key=True),
        sa.Column("end_us", sa.BigInteger, nullable=False),
        sa.Column("reading_count", sa.BigInteger, nullable=False),
        sa.Column("content", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "statuses",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("state", sa.String(10), nullable=False),
        sa.Column("annual_probability", sa.Double),
        sa.Column("checked_us", sa.BigInteger, nullable=False),
        sa.Column("document", sa.JSON, nullable=False),
    )
    op.create_table(
        "alerts",
        sa.Column("key", sa.Integer, primary_key=True),
        sa.Column("segment_id", sa.String(100), nullable=False, index=True),
        sa.Column("document", sa.JSON, nullable=False),
        sa.Column("attempts", sa.Integer, nullable=False),
        sa.Column("send_at_us", sa.BigInteger, index=True),  # null once accepted
    )
    op.create_table(
        "tags",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("quantity", sa.String(20), primary_key=True),
        sa.Column("tag", sa.String(200), nullable=False, index=True),
    )
    op.create_table(
        "tag_temperatures",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("time_us", sa.BigInteger, primary_key=True),
        sa.Column("temperature_c", sa.Double, nullable=False),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "set_aside",
        sa.Column("key", sa.Integer, primary_key=True),
        sa.Column("time_us", sa.BigInteger, nullable=False),
        sa.Column("about", sa.JSON, nullable=False),
        sa.Column("payload", sa.LargeBinary, nullable=False),
    )
    op.create_table(
        "secrets",
        sa.Column("name", sa.String(100), primary_key=True),
        sa.Column("value", sa.String(200), nullable=False),
    )
