"""Every step that only PostgreSQL needs. Importing it needs psycopg, which is an extra."""

import hashlib
import secrets
import time
from collections.abc import Iterator
from contextlib import closing, contextmanager, suppress
from typing import Any

import psycopg
import sqlalchemy as sa
from sqlalchemy.exc import OperationalError

from labctl.errors import ConflictError, RecordsError
from labctl.records.database.failures import Unreachable, explained
from labctl.records.database.places import shown

SILENCE_S = 4.0  # a station waits no longer than this for any reply
_PATIENCE_S = 900.0  # for work that goes through all the records
_CONNECTING: dict[str, Any] = {
    "connect_timeout": 3,
    "application_name": "labctl",
    "keepalives_idle": 5,
    "keepalives_interval": 2,
    "keepalives_count": 3,
}
_SESSION = (
    "SET statement_timeout = 3500;"
    # A transaction whose COMMIT is stuck on the way is undone before its station looks again.
    "SET idle_in_transaction_session_timeout = 4000;"
    # A computer that loses power says no goodbye. These free its stations.
    "SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 2; SET tcp_keepalives_count = 3;"
    "SET tcp_user_timeout = 11000;"
    "SELECT set_config('synchronous_commit', 'on', false) WHERE current_setting('synchronous_commit') = 'off'"
)
# Advisory locks are named by two numbers, of which the first is "lab0" or "lab1" in ASCII.
_WRITING, _ANY_STATION, _STATION = f"{0x6C616230}, 0", f"{0x6C616230}, 1", 0x6C616231


class _Silence(psycopg.OperationalError):
    pass


class _Connection(psycopg.Connection[Any]):
    """Gives up on a frozen server. Its own time-outs are frozen with it, and its kernel still answers TCP."""

    silence_s = SILENCE_S

    def wait(self, gen: Any, *args: Any, **kwargs: Any) -> Any:
        return super().wait(self._unless_silent(gen), *args, **kwargs)

    def _unless_silent(self, exchange: Any) -> Any:
        heard_at = time.monotonic()
        try:
            wanted = next(exchange)
            while True:
                if ready := (yield wanted):  # psycopg also wakes us several times a second, with nothing
                    heard_at = time.monotonic()
                elif time.monotonic() - heard_at > self.silence_s:
                    self.pgconn.finish()
                    raise _Silence(f"the database gave no answer for {self.silence_s:g} s")
                wanted = exchange.send(ready)
        except StopIteration as done:
            return done.value


def _connect(_dialect: Any, _record: Any, args: Any, given: dict[str, Any]) -> _Connection:
    # Nothing is prepared, since the best plan for a search depends on its words.
    fixed: dict[str, Any] = {"client_encoding": "utf8", "prepare_threshold": None, "autocommit": True}
    connection = _Connection.connect(*args, **_CONNECTING | given | fixed)
    try:
        connection.execute(_SESSION)
        connection.autocommit = False
    except BaseException:
        connection.close()
        raise
    return connection


class Server:
    writers_queue = False

    def __init__(self, url: str) -> None:
        self.name = shown(url)
        address = sa.make_url(f"postgresql+psycopg://{url.partition('://')[2]}")
        self.engine = sa.create_engine(address, pool_size=5, max_overflow=-1, use_native_hstore=False)
        sa.event.listen(self.engine, "do_connect", _connect)
        sa.event.listen(self.engine, "handle_error", self._explain)

    def _explain(self, failure: sa.engine.ExceptionContext) -> None:
        if failure.is_disconnect or isinstance(failure.sqlalchemy_exception, OperationalError):
            raise _unreachable(self.name, failure.original_exception)

    def begin(self, *, writing: bool, alone: bool, patient: bool) -> sa.Connection:
        steps = [f"SET TRANSACTION ISOLATION LEVEL {'READ COMMITTED' if writing else 'REPEATABLE READ'}"]
        if patient:
            for limit in ("statement_timeout", "idle_in_transaction_session_timeout"):
                steps.append(f"SET LOCAL {limit} = {_PATIENCE_S * 1000:.0f}")
        if alone:
            steps.append(f"SELECT pg_advisory_xact_lock({_WRITING})")
        connection = self._opened(";".join(steps))
        _driver(connection).silence_s = _PATIENCE_S if patient else SILENCE_S
        return connection

    def _opened(self, first: str, *, again: bool = True) -> sa.Connection:
        connection = self.engine.connect()
        try:
            _driver(connection).silence_s = SILENCE_S
            connection.exec_driver_sql(first)
        except BaseException as error:
            was_stale = isinstance(error, Unreachable) and connection.invalidated
            connection.close()
            if again and was_stale and not isinstance(error.__cause__, _Silence):  # as after a restart
                return self._opened(first, again=False)
            raise
        return connection

    def prepare(self) -> None:
        with self.engine.connect() as connection:
            if (encoding := connection.exec_driver_sql("SHOW server_encoding").scalar()) != "UTF8":
                raise RecordsError(
                    f"{self.name} is in {encoding}, which cannot hold every name. Create it with "
                    "`createdb --encoding UTF8 --template template0`."
                )

    def corruption(self, connection: sa.Connection) -> list[str]:
        return []  # its files are the server's to check

    def claim(self, station: str) -> "Claim":
        return Claim(self, station)

    @contextmanager
    def no_station_running(self, connection: sa.Connection, done: str) -> Iterator[None]:
        if not connection.exec_driver_sql(f"SELECT pg_try_advisory_xact_lock({_ANY_STATION})").scalar():
            raise ConflictError(
                f"The records ({self.name}) cannot be {done} while a station is running on them. "
                "Stop `labctl serve` and `labctl run` on every computer first."
            )
        yield


def _driver(connection: sa.Connection) -> _Connection:
    driver = connection.connection.driver_connection
    assert isinstance(driver, _Connection)
    return driver


class Claim:
    """An advisory lock on a connection of its own, which the server gives up when that connection ends."""

    def __init__(self, server: Server, station: str) -> None:
        self._server = server
        self._key = int.from_bytes(hashlib.sha256(station.encode()).digest()[:4]) >> 1
        self._mark = f"labctl station {secrets.token_hex(8)}"
        self._connection: _Connection | None = None

    def take(self, wait_s: float = 0.5) -> bool:
        """Also after an outage, when the server may not yet know that our earlier connection is dead."""
        self.release()
        args, given = self._server.engine.dialect.create_connect_args(self._server.engine.url)
        with self._or_lost():
            connection = _connect(None, None, args, {**given, "application_name": self._mark})
            self._connection, connection.autocommit = connection, True
            connection.execute(
                "SELECT pg_terminate_backend(pid) FROM pg_stat_activity "
                "WHERE application_name = %s AND pid <> pg_backend_pid()",
                [self._mark],
            )
            try:
                connection.execute(
                    f"SET lock_timeout = {max(round(wait_s * 1000), 1)}; SELECT "
                    f"pg_advisory_lock({_STATION}, {self._key}), pg_advisory_lock_shared({_ANY_STATION})"
                )
            except psycopg.errors.LockNotAvailable:
                self.release()
        return self._connection is not None

    def confirm(self) -> None:
        """Raises unless it is still ours. Once lost it stays lost, until it is taken again."""
        with self._or_lost():
            if self._connection is None:
                raise psycopg.OperationalError("the connection was lost")
            self._connection.execute("SELECT 1")

    def release(self) -> None:
        connection, self._connection = self._connection, None
        if connection:
            connection.silence_s = 0.5
            with closing(connection), suppress(psycopg.Error):
                connection.execute("SELECT pg_advisory_unlock_all()")  # closing frees it only a moment later

    def is_taken(self) -> bool:
        with (
            explained(f"The records ({self._server.name}) cannot be read"),
            self._server.begin(writing=False, alone=False, patient=False) as connection,
        ):
            holders = connection.exec_driver_sql(
                "SELECT count(*) FROM pg_locks JOIN pg_database ON pg_database.oid = database "
                "WHERE datname = current_database() AND locktype = 'advisory' AND granted "
                f"AND classid = {_STATION} AND objid = {self._key} AND objsubid = 2"
            )
            return bool(holders.scalar())

    @contextmanager
    def _or_lost(self) -> Iterator[None]:
        try:
            yield
        except psycopg.Error as error:
            self.release()
            raise _unreachable(self._server.name, error) from error


def _unreachable(name: str, error: BaseException) -> Unreachable:
    why = str(error).partition("\n")[0].rstrip(".")
    return Unreachable(f"The records ({name}) cannot be reached: {why}.")
