"""The current tables. Every change here needs a migration."""

import sqlalchemy as sa

metadata = sa.MetaData()

segments = sa.Table(
    "segments",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("id", sa.String(100), nullable=False, unique=True),
    sa.Column("definition", sa.JSON, nullable=False),
    # A random token that every write replaces: results are cached under it.
    sa.Column("revision", sa.String(32), nullable=False),
    sa.Column("reading_count", sa.BigInteger, nullable=False),
    # The same, but readings leave it alone.
    sa.Column("basis", sa.String(32), nullable=False, server_default=""),
    # When its status is next to be worked out, and until when a worker has promised to.
    sa.Column("refresh_at_us", sa.BigInteger, nullable=False, server_default="0"),
    sa.Column("claimed_until_us", sa.BigInteger, nullable=False, server_default="0"),
)

# No foreign key: checking one for each row would triple the time of a bulk load. Every writer
# holds its segment's lock instead.
readings = sa.Table(
    "readings",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("time_us", sa.BigInteger, primary_key=True),
    sa.Column("pressure_mpa", sa.Double, nullable=False),
    sa.Column("temperature_c", sa.Double),
    sqlite_with_rowid=False,
)

api_keys = sa.Table(
    "api_keys",
    metadata,
    sa.Column("digest", sa.String(64), primary_key=True),
    sa.Column("name", sa.String(100), nullable=False),
    sa.Column("scope", sa.String(10), nullable=False),
    sa.Column("created", sa.Date, nullable=False),
    sa.Column("revoked", sa.Date),
)

inspections = sa.Table(
    "inspections",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("date", sa.Date, primary_key=True),
    sa.Column("receipt", sa.JSON, nullable=False),
    # Welds, marks and what locates each defect, as packed JSON. Null from before these were kept.
    sa.Column("details", sa.LargeBinary),
    # Random, and new with every upload: the listing is cached under it.
    sa.Column("token", sa.String(32), nullable=False, server_default=""),
    # Which of the files that were ever stored for this date it is.
    sa.Column("edition", sa.Integer, nullable=False, server_default="1"),
)

# Listings that were replaced, undone or deleted. Records and ids may be pinned to them.
retired_listings = sa.Table(
    "retired_listings",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("date", sa.Date, primary_key=True),
    sa.Column("edition", sa.Integer, primary_key=True),
    sa.Column("digest", sa.String(64), nullable=False),
    sa.Column("was_replaced", sa.Boolean, nullable=False),
    sa.Column("content", sa.LargeBinary, nullable=False),
)

# Sizes are kept as the vendor gave them, so a later change to the pipe still applies.
DEFECT_SIZES = ("depth_of_wall", "depth_mm", "length_mm", "wall_thickness_mm", "smys_mpa")
defects = sa.Table(
    "defects",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("date", sa.Date, primary_key=True),
    sa.Column("row", sa.Integer, primary_key=True),
    sa.Column("kind", sa.Text, nullable=False),
    sa.Column("is_sleeved", sa.Boolean, nullable=False),
    *(sa.Column(name, sa.Double) for name in ("distance_m", *DEFECT_SIZES)),
)

# Only a cache, so that no worker repeats another's work. Any row may be deleted at any time.
rankings = sa.Table(
    "rankings",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("question", sa.String(64), primary_key=True),
    sa.Column("content", sa.LargeBinary, nullable=False),
    sa.Column("kept_us", sa.BigInteger, nullable=False, server_default="0"),
)


# An undone upload keeps its row, so that its number is never given again.
uploads = sa.Table(
    "uploads",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("number", sa.Integer, primary_key=True),
    sa.Column("kind", sa.String(20), nullable=False),
    sa.Column("sha256", sa.String(64), nullable=False),
    sa.Column("about", sa.JSON, nullable=False),
    # The span of the readings that it wrote.
    sa.Column("first_us", sa.BigInteger),
    sa.Column("last_us", sa.BigInteger),
    sa.Column("is_undone", sa.Boolean, nullable=False),
    sa.Column("undo", sa.LargeBinary),
    sa.Column("content", sa.LargeBinary),
)
# A later write sent a reading that an upload had written, so undoing that would take it from both.
rewrites = sa.Table(
    "rewrites",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("segment_key", sa.Integer, nullable=False, index=True),
    sa.Column("upload", sa.Integer, nullable=False),
    sa.Column("later_upload", sa.Integer),
    sa.Column("time_us", sa.BigInteger, nullable=False),
)


repairs = sa.Table(
    "repairs",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("id", sa.String(100), primary_key=True),
    sa.Column("document", sa.JSON, nullable=False),
)


# Measurements and reviews, each pinned to the file and the row at which it was made.
field_records = sa.Table(
    "field_records",
    metadata,
    sa.Column("number", sa.Integer, primary_key=True),  # never given twice
    sa.Column("segment_key", sa.Integer, nullable=False, index=True),
    sa.Column("kind", sa.String(20), nullable=False),
    sa.Column("report", sa.String(40), nullable=False),
    sa.Column("document", sa.JSON, nullable=False),
    sqlite_autoincrement=True,
)

# Every dig that was ever shown, in the order of the first showing.
digs = sa.Table(
    "digs",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("segment_key", sa.Integer, nullable=False, index=True),
    sa.Column("document", sa.JSON, nullable=False),
)

# What the service remembers of a segment: its stretches' pins, and the dangers that it has shown.
notes = sa.Table(
    "notes",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("id", sa.String(100), primary_key=True),
    sa.Column("document", sa.JSON, nullable=False),
)

events = sa.Table(
    "events",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("segment_key", sa.Integer, nullable=False, index=True),
    sa.Column("document", sa.JSON, nullable=False),
)

criteria = sa.Table(
    "criteria",
    metadata,
    sa.Column("id", sa.String(100), primary_key=True),
    sa.Column("document", sa.JSON, nullable=False),
)


# Each stands for every reading from start_us up to end_us. Any row may be deleted at any time.
summaries = sa.Table(
    "summaries",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("start_us", sa.BigInteger, primary_key=True),
    sa.Column("level", sa.Integer, primary_key=True),
    sa.Column("end_us", sa.BigInteger, nullable=False),
    sa.Column("reading_count", sa.BigInteger, nullable=False),
    sa.Column("content", sa.LargeBinary, nullable=False),
)


statuses = sa.Table(
    "statuses",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("state", sa.String(10), nullable=False),
    sa.Column("annual_probability", sa.Double),
    sa.Column("checked_us", sa.BigInteger, nullable=False),
    sa.Column("document", sa.JSON, nullable=False),
)

# An alert outlives its segment, so it names it by id.
alerts = sa.Table(
    "alerts",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("segment_id", sa.String(100), nullable=False, index=True),
    sa.Column("document", sa.JSON, nullable=False),
    sa.Column("attempts", sa.Integer, nullable=False),
    sa.Column("send_at_us", sa.BigInteger, index=True),  # null once accepted
)


tags = sa.Table(
    "tags",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("quantity", sa.String(20), primary_key=True),
    sa.Column("tag", sa.String(200), nullable=False, index=True),
    sa.Column("unit", sa.String(40)),
)

# They may come before the pressures that they go with.
tag_temperatures = sa.Table(
    "tag_temperatures",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("time_us", sa.BigInteger, primary_key=True),
    sa.Column("temperature_c", sa.Double, nullable=False),
    sqlite_with_rowid=False,
)


set_aside = sa.Table(
    "set_aside",
    metadata,
    sa.Column("key", sa.Integer, primary_key=True),
    sa.Column("time_us", sa.BigInteger, nullable=False),
    sa.Column("about", sa.JSON, nullable=False),
    sa.Column("payload", sa.LargeBinary, nullable=False),
    # Only tags of no segment were left out of it, so it is the first to make room.
    sa.Column("is_minor", sa.Boolean, nullable=False, server_default=sa.false()),
)

# What has lately been sent for a segment, and not stored.
dropped = sa.Table(
    "dropped",
    metadata,
    sa.Column("segment_key", sa.Integer, primary_key=True),
    sa.Column("document", sa.JSON, nullable=False),
)

# Tags that belonged to no segment when they came.
seen_tags = sa.Table(
    "seen_tags",
    metadata,
    sa.Column("tag", sa.String(200), primary_key=True),
    sa.Column("last_value", sa.String(100), nullable=False),
    sa.Column("time_us", sa.BigInteger, nullable=False, index=True),
    sa.Column("value_count", sa.BigInteger, nullable=False),
)

counters = sa.Table(
    "counters",
    metadata,
    sa.Column("name", sa.String(100), primary_key=True),
    sa.Column("value", sa.BigInteger, nullable=False),
)

# A broker keeps a listener's subscriptions, and cannot be asked for them.
subscriptions = sa.Table(
    "subscriptions",
    metadata,
    sa.Column("listener", sa.Text, primary_key=True),
    sa.Column("topics", sa.JSON, nullable=False),
)


secrets = sa.Table(
    "secrets",
    metadata,
    sa.Column("name", sa.String(100), primary_key=True),
    sa.Column("value", sa.String(200), nullable=False),
)

layouts = sa.Table(
    "layouts",
    metadata,
    sa.Column("id", sa.String(20), primary_key=True),
    sa.Column("segment_key", sa.Integer, index=True),  # null for one that all segments share
    sa.Column("document", sa.JSON, nullable=False),
)
