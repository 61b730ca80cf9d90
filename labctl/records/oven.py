"""The tins that hold wet soil, across tests."""

import sqlalchemy as sa

from labctl.procedure.results.view import Json
from labctl.records.database.schema import tests, tins
from labctl.records.store import Store


def drying_tins(store: Store, tin: str | None = None) -> list[Json]:
    """The soonest due first."""
    query = (
        sa.select(*tins.c["tin", "trial", "since", "due", "simulated"], *tests.c["sample", "status"])
        .add_columns(tins.c.test_id.label("test"))
        .join(tests, tests.c.id == tins.c.test_id)
        .where(tins.c.since.is_not(None), sa.true() if tin is None else tins.c.tin == tin)
        .order_by(tins.c.due, tins.c.trial, tins.c.tin)
    )
    with store.database.reading() as connection:
        return [row._asdict() for row in connection.execute(query)]
