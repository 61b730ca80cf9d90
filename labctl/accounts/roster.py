"""Who may use the console. Of a password or a secret, only a hash is ever stored."""

import hashlib
import secrets
import time
import unicodedata
from dataclasses import dataclass, field
from typing import Literal

import sqlalchemy as sa
from sqlalchemy.exc import IntegrityError

from labctl.errors import InputError, NotFoundError
from labctl.records.database.connection import Database
from labctl.records.database.schema import accounts, credentials, removals

ROLES = ("viewer", "operator", "approver")  # each may do all that those before it may
SESSION_S = 12 * 3600
PAIRING_S = 400 * 24 * 3600  # the longest that browsers keep a cookie
TOKEN_MARK = " (token)"  # in the record, so that no program passes for a person
_MOST_SESSIONS = 20  # for each account

Kind = Literal["session", "token", "pairing"]


@dataclass(frozen=True)
class Account:
    name: str
    role: str
    password: str = field(repr=False)


@dataclass(frozen=True)
class Credential:
    digest: str
    kind: Kind
    name: str
    role: str | None
    granted_on: str | None
    made_s: int
    expires_s: int | None

    @property
    def id(self) -> str:
        return self.digest[:8]

    @property
    def is_current(self) -> bool:
        return self.expires_s is None or time.time() < self.expires_s


@dataclass(frozen=True)
class Roster:
    """Every account and credential, as they were at one moment."""

    accounts: dict[str, Account]
    credentials: dict[str, Credential]

    def account(self, name: str) -> Account | None:
        return self.accounts.get(folded(name))

    def find(self, kind: Kind, secret: str) -> Credential | None:
        found = self.credentials.get(_digest(secret))
        return found if found and found.kind == kind and found.is_current else None

    def logged_in(self, secret: str) -> Account | None:
        """A session holds only under the password that opened it, even if that changed in mid-login."""
        session = self.find("session", secret)
        account = self.account(session.name) if session else None
        return account if session and account and session.granted_on == _digest(account.password) else None

    def every(self, kind: Kind) -> list[Credential]:
        found = (each for each in self.credentials.values() if each.kind == kind and each.is_current)
        return sorted(found, key=lambda each: (each.name, each.made_s))


class Accounts:
    """`password` is always a hash."""

    def __init__(self, database: Database) -> None:
        self._database = database

    def roster(self) -> Roster:
        with self._database.reading() as connection:
            people = {key: Account(*rest) for key, *rest in connection.execute(accounts.select())}
            held = {row.digest: Credential(*row) for row in connection.execute(credentials.select())}
        return Roster(people, held)

    def add(self, name: str, role: str, password: str) -> None:
        row = {"folded": folded(name), "name": checked_name(name), "role": checked_role(role)}
        with self._database.writing() as connection:
            try:
                connection.execute(accounts.insert().values(**row, password=password))
            except IntegrityError:
                raise InputError(f"There is an account {name} already.") from None
            connection.execute(removals.delete().filter_by(kind="account", key=row["folded"]))

    def set_role(self, name: str, role: str) -> None:
        self._change(name, accounts.update().values(role=checked_role(role)), log_out=False)

    def set_password(self, name: str, password: str) -> None:
        self._change(name, accounts.update().values(password=password), log_out=True)

    def remove(self, name: str) -> None:
        self._change(name, accounts.delete(), log_out=True)

    def open_session(self, account: Account) -> str:
        name, c = folded(account.name), credentials.c
        theirs = sa.select(c.digest).where(c.kind == "session", c.name == name).order_by(c.made_s.desc())
        with self._database.writing() as connection:
            surplus = connection.scalars(theirs).all()[_MOST_SESSIONS - 1 :]
            spent = c.digest.in_(surplus) | (c.expires_s < int(time.time()))
            connection.execute(credentials.delete().where(spent))
            return _issue(connection, "session", name, SESSION_S, granted_on=_digest(account.password))

    def add_token(self, name: str, role: str) -> str:
        name, c = checked_name(name), credentials.c
        with self._database.writing() as connection:
            if connection.scalar(sa.select(c.digest).where(c.kind == "token", c.name == name)):
                raise InputError(f"There is a token {name} already. Remove it first, or choose another name.")
            return _issue(connection, "token", name, None, role=checked_role(role))

    def pair(self, station: str, by: str) -> str:
        with self._database.writing() as connection:
            return _issue(connection, "pairing", station, PAIRING_S, granted_on=by)

    def revoke(self, *ended: Credential) -> None:
        with self._database.writing() as connection:
            for each in ended:
                connection.execute(credentials.delete().filter_by(digest=each.digest))
                if each.kind != "session":
                    _note_removal(connection, "credential", each.digest)

    def _change(self, name: str, statement: sa.Update | sa.Delete, *, log_out: bool) -> None:
        key, c = folded(checked_name(name)), credentials.c
        with self._database.writing() as connection:
            if not connection.execute(statement.where(accounts.c.folded == key)).rowcount:
                raise NotFoundError(f"There is no account {name}. `labctl account list` shows them.")
            if log_out:
                connection.execute(credentials.delete().where(c.kind == "session", c.name == key))
            if isinstance(statement, sa.Delete):
                _note_removal(connection, "account", key)


def folded(name: str) -> str:
    """Capitals and spacing do not make another person."""
    return " ".join(unicodedata.normalize("NFKC", name).casefold().split())


def checked_name(name: str) -> str:
    name = " ".join(name.split())
    is_text = not any(unicodedata.category(letter) in ("Cc", "Cs") for letter in name)
    if not (is_text and 1 <= len(name) <= 100) or folded(name).endswith(TOKEN_MARK):
        raise InputError(f"A name is one line of 1 to 100 characters, and does not end in{TOKEN_MARK}.")
    return name


def checked_role(role: str) -> str:
    if role not in ROLES:
        raise InputError(f"There is no role {role}. Choose from {', '.join(ROLES)}.")
    return role


def _note_removal(connection: sa.Connection, kind: str, key: str) -> None:
    connection.execute(removals.delete().filter_by(kind=kind, key=key))
    connection.execute(removals.insert().values(kind=kind, key=key))


def _issue(connection: sa.Connection, kind: Kind, name: str, lasts_s: int | None, **more: str) -> str:
    secret, now_s = f"labctl_{secrets.token_urlsafe(32)}", int(time.time())
    times = {"made_s": now_s, "expires_s": lasts_s and now_s + lasts_s}
    row = {"digest": _digest(secret), "kind": kind, "name": name, **times, **more}
    connection.execute(credentials.insert(), row)
    return secret


def _digest(secret: str) -> str:
    """A fast hash is enough for what is too random to guess."""
    return hashlib.sha256(secret.encode(errors="replace")).hexdigest()
