"""Segments, their readings, and API keys."""

import sqlalchemy as sa
from alembic import op

revision = "0001"
down_revision = None


def upgrade() -> None:
    op.create_table(
        "segments",
        sa.Column("key", sa.Integer, primary_key=True),
        sa.Column("id", sa.String(100), nullable=False, unique=True),
        sa.Column("definition", sa.JSON, nullable=False),
        sa.Column("revision", sa.String(32), nullable=False),
        sa.Column("reading_count", sa.BigInteger, nullable=False),
    )
    op.create_table(
        "readings",
        sa.Column("segment_key", sa.Integer, primary_key=True),
        sa.Column("time_us", sa.BigInteger, primary_key=True),
        sa.Column("pressure_mpa", sa.Double, nullable=False),
        sa.Column("temperature_c", sa.Double),
        sqlite_with_rowid=False,
    )
    op.create_table(
        "api_keys",
        sa.Column("digest", sa.String(64), primary_key=True),
        sa.Column("name", sa.String(100), nullable=False),
        sa.Column("scope", sa.String(10), nullable=False),
        sa.Column("created", sa.Date, nullable=False),
        sa.Column("revoked", sa.Date),
    )
