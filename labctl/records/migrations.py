"""Brings older records up to this version's format."""

from collections.abc import Callable
from pathlib import Path

import sqlalchemy as sa

from labctl.errors import RecordsError
from labctl.records import schema
from labctl.records.copying import copy_to_file, dated, drafting


def _to_format_2(connection: sa.Connection) -> None:
    schema.turns.create(connection, checkfirst=True)


# STEPS[n] turns format n into n + 1. A step never commits, and never rewrites an event: its hash may be
# on a signed sheet. With each new step, raise STORE_FORMAT and run tests.records.make_fixture.
STEPS: dict[int, Callable[[sa.Connection], None]] = {1: _to_format_2}


def migrate(connection: sa.Connection, found: int, folder: Path) -> None:
    """Within the caller's one transaction, so that a failure or a power cut leaves the old format whole."""
    folder.mkdir(parents=True, exist_ok=True)
    backup = dated(folder, f"before-upgrade-format-{found}")
    with drafting(backup) as draft:
        copy_to_file(connection, draft)
    for number in range(found, schema.STORE_FORMAT):
        try:
            STEPS[number](connection)
        except Exception as error:
            raise RecordsError(
                f"The records could not be upgraded from format {number}: "
                f"{getattr(error, 'orig', None) or error}. They are unchanged, and the labctl that wrote "
                "them still opens them."
            ) from error
    for table in schema.metadata.sorted_tables:  # an older format's backup has no index of an expression
        for index in table.indexes:
            connection.execute(sa.schema.CreateIndex(index, if_not_exists=True))
    connection.execute(schema.store.update().values(format=schema.STORE_FORMAT))
