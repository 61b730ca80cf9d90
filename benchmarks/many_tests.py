"""Start-up and requests of a real `labctl serve`, with 10,000 and with 100,000 stored tests.

    python -m benchmarks.many_tests [--postgres] [COUNT ...]

Twenty whole simulated tests are written in the usual way, spread through the store, and ten more are left in
the oven. These are the ones that are opened and verified, each only once, so that no figure is a cached one.
The rest are filled in by bulk insert: a complete test's index row under a new id and sample, with its search
terms, and ten short events with random hashes. They weigh on every index, but would not verify, and the table
of events is smaller than that of as many real tests.
"""

import random
import statistics
import sys
import tempfile
import time
from contextlib import ExitStack
from pathlib import Path

sys.path.insert(0, str(Path(__file__).parent.parent))

from labctl.records.database.schema import events, terms, tests
from labctl.records.searching import words_of
from labctl.records.store import Store
from labctl.records.verifying import verify
from tests.support.desk import Desk
from tests.support.postgres import running_postgres
from tests.support.servers import serving

WHOLE, DRYING, FILLER_EVENTS, LIMIT_MS = 20, 10, 10, 100


def insert(connection, table, rows):
    """Tuples straight to the driver, which is several times quicker."""
    if connection.dialect.name == "sqlite":
        connection.exec_driver_sql(f"INSERT INTO {table.name} VALUES ({','.join('?' * len(table.c))})", rows)
        return
    with connection.connection.driver_connection.cursor().copy(f"COPY {table.name} FROM STDIN") as copy:
        for row in rows:
            copy.write_row(row)


def add_fillers(store, up_to, dice):
    with store.database.writing(patient=True) as connection:
        last = connection.execute(tests.select().order_by(tests.c.number.desc()).limit(1)).one()._asdict()
        rows = {tests: [], terms: [], events: []}
        for number in range(last["number"] + 1, up_to + 1):
            test_id = f"{200000 + number // 10}-{number % 10}{''.join(dice.choices('23456789ABCDEFGH', k=4))}"
            sample = f"BH{number // 20}/{number % 20}"
            words = words_of([test_id, last["method"], sample, f"Technician {number % 7}", "Ring road clay"])
            status = "approved" if number % 4 else "complete"
            own = {"number": number, "id": test_id, "sample": sample, "words": words, "status": status}
            rows[tests].append(tuple((last | own).values()))
            rows[terms] += [(term, number) for term in words.split()]
            rows[events] += [
                (test_id, seq, 1, last["started"], "", 0, None, "Paused", "{}", "", dice.randbytes(32).hex())
                for seq in range(1, FILLER_EVENTS + 1)
            ]
        for table, each in rows.items():
            insert(connection, table, sorted(each))


def blow_by_blow(desk, status):
    """As at real speed, where every blow is an event."""
    while desk.state.status != status:
        if desk.step and desk.step.name == "compact":
            struck = len(desk.state.trials[-1].layers[-1].drops_mm)
            desk.strike(1, running=struck + 1 < desk.state.method.blows)
        else:
            desk.advance()
    return desk.state


def fill(store, count):
    dice, whole = random.Random(1), []
    for n in range(1, WHOLE + 1):
        whole.append(blow_by_blow(Desk(store=store, sample=f"laterite-{n}"), "complete"))
        add_fillers(store, (count - DRYING) * n // WHOLE, dice)
    for n in range(DRYING):
        desk = Desk(store=store, sample=f"drying-{n}")
        while desk.state.status != "drying":
            if desk.step.name == "name_tin":
                desk.answer(f"{n}-{desk.state.seq}")
            else:
                desk.advance()
    with store.database.writing(patient=True) as connection:
        if connection.dialect.name == "postgresql":
            connection.exec_driver_sql("ANALYZE")  # as the server does by itself within a minute
    return whole


def median_ms(work, inputs):
    times = []
    for each in inputs:
        began = time.perf_counter()
        work(each)
        times.append(1000 * (time.perf_counter() - began))
    return statistics.median(times)


def measure(place, count):
    figures = {}
    with Store(place) as store:
        whole = fill(store, count)
        ids, hashes = [state.id for state in whole], [store.journal(state.id)[1] for state in whole]
        print(f"{count} tests; an opened one has {whole[0].seq} events", flush=True)
        assert all(verify(store, printed=each[:12]).ok for each in hashes[:2])
        figures["find by sample"] = median_ms(store.find, [state.plan.sample for state in whole])
        figures["find by end of id"] = median_ms(store.find, [each[-5:] for each in ids])
        figures["verify --hash"] = median_ms(lambda each: verify(store, printed=each[:12]), hashes[2:])
    began = time.perf_counter()
    with serving("--simulate", "--data", place) as api:
        assert len(api.json("/api/tests")["tests"]) == 50
        figures["start-up, to the first list"] = 1000 * (time.perf_counter() - began)
        assert len(api.json("/api/tests?search=laterite")["tests"]) == WHOLE
        requests = {
            "list": "/api/tests",
            "list by status, common": "/api/tests?status=complete&status=approved",
            "list by status, rare": "/api/tests?status=paused&status=drying",
            "search, rare word": "/api/tests?search=laterite",
            "search, common word": "/api/tests?search=clay",
            "search, no match": "/api/tests?search=granite",
            "oven": "/api/oven",
        }
        for name, path in requests.items():
            figures[name] = median_ms(api.json, [path] * 20)
        figures["open a test"] = median_ms(api.json, [f"/api/tests/{each}" for each in ids])
        figures["its history"] = median_ms(api.json, [f"/api/tests/{each}/history" for each in ids])
    return figures


def main():
    counts = [int(each) for each in sys.argv[1:] if each.isdigit()] or [10_000, 100_000]
    columns = []
    with ExitStack() as stack:
        server = stack.enter_context(running_postgres()) if "--postgres" in sys.argv else None
        for count in counts:
            with tempfile.TemporaryDirectory() as folder:
                columns.append(measure(server.emptied() if server else folder, count))
    print(
        f"{'PostgreSQL' if server else 'SQLite'}, median ms".ljust(30), *(f"{count:>8}" for count in counts)
    )
    for name in columns[0]:
        row = [column[name] for column in columns]
        missed = max(row) > LIMIT_MS and not name.startswith("start-up")
        print(name.ljust(30), *(f"{figure:8.1f}" for figure in row), f"over {LIMIT_MS} ms" * missed)


if __name__ == "__main__":
    main()
