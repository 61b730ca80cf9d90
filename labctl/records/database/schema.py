"""The tables. `events` is the record; most others are indexes to it, written in the same transaction."""

from sqlalchemy import BigInteger, Boolean, Column, Index, Integer, LargeBinary, MetaData, Table, Text
from sqlalchemy.sql import func, literal_column

STORE_FORMAT = 2
HASH_START = 12  # the digits by which an event is looked up

metadata = MetaData()

store = Table("store", metadata, Column("format", Integer, primary_key=True, autoincrement=False))

# The key refuses a second writer: two programs cannot both add event n to one record.
events = Table(
    "events",
    metadata,
    Column("test_id", Text, primary_key=True),  # or the id of a record of any other kind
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
# With literals, since a query uses the index only if it has this very expression.
hash_start = func.substr(events.c.hash, literal_column("1"), literal_column(str(HASH_START)))
events.append_constraint(Index("events_by_hash", hash_start))

tests = Table(
    "tests",
    metadata,
    # The order of arrival, whatever the clock said. Not from a sequence, which would leave gaps.
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("id", Text, nullable=False, unique=True),
    Column("started", Text, nullable=False),
    Column("sample", Text, nullable=False, index=True),
    Column("method", Text, nullable=False),
    Column("operator", Text, nullable=False),
    Column("station", Text, nullable=False),
    Column("simulated", Boolean, nullable=False),
    Column("status", Text, nullable=False),
    Column("trials", Integer, nullable=False),
    Column("mdd", Text),
    Column("mdd_unit", Text),
    Column("omc", Text),
    Column("words", Text, nullable=False),  # its terms, each after a space
    Column("last_hash", Text, nullable=False),
    Index("tests_by_status", "status", "number"),
)

# As `tests`, for all the other kinds.
records = Table(
    "records",
    metadata,
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("id", Text, nullable=False, unique=True),
    Column("kind", Text, nullable=False),
    Column("started", Text, nullable=False),
    Column("name", Text, nullable=False),
    Column("status", Text, nullable=False),
    Column("words", Text, nullable=False),
    Column("last_hash", Text, nullable=False),
    Index("records_by_kind", "kind", "number"),
    Index("records_by_name", "kind", "name"),
    Index("records_by_status", "kind", "status", "number"),
)
LISTS = (tests, records)

# Ordered by code point, so that the terms with one beginning stand together.
terms = Table(
    "terms",
    metadata,
    Column("term", Text().with_variant(Text(collation="C"), "postgresql"), primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    sqlite_with_rowid=False,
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

# The machines' own ledger, and no index: it holds what a counter did while its test was away.
turns = Table(
    "turns",
    metadata,
    Column("station", Text, primary_key=True),
    Column("number", Integer, primary_key=True, autoincrement=False),
    Column("test_id", Text, nullable=False, index=True),
    Column("seq", Integer, nullable=False),  # of the test's last event in this turn
    Column("began_ms", BigInteger, nullable=False),  # by the calendar
    Column("serial", BigInteger, nullable=False),
    Column("first_count", BigInteger, nullable=False),
    Column("last_count", BigInteger, nullable=False),
    Column("is_open", Boolean, nullable=False),
    Column("target", BigInteger),
    Column("is_sure", Boolean, nullable=False),
)

# Each picture once, under its SHA-256. An event holds only the path that its station's file gave.
logos = Table(
    "logos",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("content", LargeBinary, nullable=False),
)

test_logos = Table(
    "test_logos",
    metadata,
    Column("test_id", Text, primary_key=True),
    Column("path", Text, primary_key=True),
    Column("digest", Text, nullable=False),
)

accounts = Table(
    "accounts",
    metadata,
    Column("folded", Text, primary_key=True),
    Column("name", Text, nullable=False),
    Column("role", Text, nullable=False),
    Column("password", Text, nullable=False),
)

credentials = Table(
    "credentials",
    metadata,
    Column("digest", Text, primary_key=True),
    Column("kind", Text, nullable=False),
    Column("name", Text, nullable=False),  # of the account, the token or the station
    Column("role", Text),  # a token's; a session has its account's
    Column("granted_on", Text),  # a session's password, as a digest; the account that made a pairing
    Column("made_s", BigInteger, nullable=False),
    Column("expires_s", BigInteger),
)

# So that no copy brings one back: an "account" by its folded name, a "credential" by its digest.
removals = Table(
    "removals",
    metadata,
    Column("kind", Text, primary_key=True),
    Column("key", Text, primary_key=True),
)
UNRECORDED = "unrecorded"  # a third kind: up to the test with this number, removals were not listed
