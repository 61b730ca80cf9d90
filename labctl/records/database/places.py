"""Where records are kept: in a folder, or in the PostgreSQL database that a URL names."""

import re
from pathlib import Path
from urllib.parse import parse_qsl, urlencode

from labctl.errors import InputError

Place = Path | str

_URL = re.compile(
    r"postgres(?:ql)?(?:\+psycopg)?://(?:(?P<user>[^:@/?]*)(?::[^@/?]*)?@)?"
    r"(?P<server>(?:\[[0-9a-f:.]+\]|[^:@/?]*)(?::\d{1,5})?(?:/[^:@/?]*)?)(?:\?(?P<query>[^@]*))?",
    re.IGNORECASE,
)
_NOT_SECRET = ("host", "port", "user", "dbname", "service", "options", "sslmode", "sslrootcert")


def is_url(place: Place | None) -> bool:
    """Of any kind, or a mistyped one would become a folder with a password in its name."""
    return isinstance(place, str) and bool(re.match(r"\s*(postgres(ql)?:|[a-z][\w+]+:/)", place, re.I))


def shown(place: Place) -> str:
    """Without any password. A URL that might be misread is refused, and not quoted."""
    if not is_url(place):
        return str(place)
    parts = _URL.fullmatch(str(place))
    if not parts or not str(place).isprintable():
        raise InputError(
            "That is not a database URL that labctl can use. Write postgresql://USER:PASSWORD@HOST/DATABASE, "
            "with %40 for @, %2F for / and %3F for ? in the password."
        )
    query = urlencode([pair for pair in parse_qsl(parts["query"] or "") if pair[0] in _NOT_SECRET])
    user = f"{parts['user']}@" if parts["user"] else ""
    return f"postgresql://{user}{parts['server']}{'?' * bool(query)}{query}"


def local_folder(place: Place | None) -> Path:
    """For station.yaml, languages and methods, which stay on this computer wherever the records are."""
    if place and not is_url(place):
        return Path(place)
    import platformdirs

    return platformdirs.user_data_path("labctl", appauthor=False)
