"""Passwords, by scrypt. Each hash carries its own cost, so the cost can rise without locking anyone out."""

import hashlib
import hmac
import secrets
import unicodedata

from labctl.errors import InputError

# Among OWASP's equally strong settings, one whose 32 MB a Raspberry Pi can spare.
_N, _R, _P = 2**15, 8, 3
_MOST_BYTES = 512 * 1024 * 1024
_SHORTEST, LONGEST = 10, 1000
_NOBODYS = f"scrypt${_N}${_R}${_P}${'00' * 16}$"


def checked(password: str) -> str:
    if not _SHORTEST <= len(password) <= LONGEST:
        raise InputError(f"A password has {_SHORTEST} to {LONGEST} characters. A few words make a good one.")
    return password


def hashed(password: str) -> str:
    salt = secrets.token_hex(16)
    return f"scrypt${_N}${_R}${_P}${salt}${_scrypt(password, salt, _N, _R, _P)}"


def matches(password: str, stored: str | None) -> bool:
    """With nothing stored it takes just as long, so the time does not tell which names exist."""
    try:
        _, n, r, p, salt, wanted = (stored or _NOBODYS).split("$")
        return hmac.compare_digest(_scrypt(password, salt, int(n), int(r), int(p)), wanted)
    except (ValueError, TypeError):  # a spoilt hash lets nobody in
        return False


def _scrypt(password: str, salt: str, n: int, r: int, p: int) -> str:
    # Two keyboards may spell one letter with different code points.
    typed = unicodedata.normalize("NFKC", password).encode(errors="surrogatepass")
    return hashlib.scrypt(typed, salt=bytes.fromhex(salt), n=n, r=r, p=p, maxmem=_MOST_BYTES, dklen=32).hex()
