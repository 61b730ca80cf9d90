"""The tables. `events` is the record; the others are indexes to it, written in the same transaction."""

from sqlalchemy import BigInteger, Boolean, Column, Index, Integer, MetaData, Table, Text

STORE_FORMAT = 1

metadata = MetaData()

store = Table("store", metadata, Column("format", Integer, primary_key=True, autoincrement=False))

# The key refuses a second writer: two programs cannot both add event n to one test.
events = Table(
    "events",
    metadata,
    Column("test_id", Text, primary_key=True),
    Column("seq", Integer, primary_key=True, autoincrement=False),
    Column("format", Integer, nullable=False),
    Column("at", Text, nullable=False),
    Column("boot", Text, nullable=False),
    Column("uptime_ms", BigInteger, nullable=False),
    Column("account", Text),
    Column("kind", Text, nullable=False),
    Column("data", Text, nullable=False),
    Column("previous_hash", Text, nullable=False),
    Column("hash", Text, nullable=False),
)

tests = Table(
    "tests",
    metadata,
    Column("number", Integer, primary_key=True),  # the order of creation, whatever the clock said
    Column("id", Text, nullable=False, unique=True),
    Column("started", Text, nullable=False),
    Column("sample", Text, nullable=False),
    Column("method", Text, nullable=False),
    Column("operator", Text, nullable=False),
    Column("station", Text, nullable=False),
    Column("simulated", Boolean, nullable=False),
    Column("status", Text, nullable=False),
    Column("trials", Integer, nullable=False),
    Column("mdd", Text),
    Column("mdd_unit", Text),
    Column("omc", Text),
    Column("words", Text, nullable=False),  # what a search looks in, case-folded
    Column("last_hash", Text, nullable=False),
    Index("tests_by_status", "status", "number"),
)

# The key refuses a tin that another test holds, even if two stations name it in the same instant.
tins = Table(
    "tins",
    metadata,
    Column("simulated", Boolean, primary_key=True),
    Column("tin", Text, primary_key=True),
    Column("test_id", Text, nullable=False, index=True),
    Column("trial", Integer, nullable=False),
    Column("since", Text),  # when it was filled
    Column("due", Text),
)
