"""The units of tags, and the record of what intake could not store."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    op.add_column("tags", sa.Column("unit", sa.String(40)))
    op.add_column(
        "set_aside", sa.Column("is_minor", sa.Boolean, nullable=False, server_default=sa.false())
    )
    op.create_table(
        "dropped",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("document", sa.JSON, nullable=False),
    )
    op.create_table(
        "seen_tags",
        sa.Column("tag", sa.String(200), primary_key=True),
        sa.Column("last_value", sa.String(100), nullable=False),
        sa.Column("time_us", sa.BigInteger, nullable=False, index=True),
        sa.Column("value_count", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "counters",
        sa.Column("name", sa.String(100), primary_key=True),
        sa.Column("value", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "subscriptions",
        sa.Column("listener", sa.Text, primary_key=True),
        sa.Column("topics", sa.JSON, nullable=False),
    )
