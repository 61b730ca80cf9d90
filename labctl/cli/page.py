"""Opens the console's page in this computer's browser."""

import http.client
import shutil
import ssl
import subprocess
import sys
import time
import webbrowser
from contextlib import closing, suppress
from urllib.parse import urlsplit

_ASK_EVERY_S = 0.25
_KIOSK = ("--kiosk", "--noerrdialogs", "--hide-crash-restore-bubble")  # a power cut is a crash to Chromium


def open_when_ready(url: str, *, full_screen: bool = False) -> None:
    """Waits for as long as the server takes, so a server calls it in a daemon thread.

    It is always the user's ordinary browser profile, which keeps the pairing from one day to the next.
    """
    while not _answers(url):
        time.sleep(_ASK_EVERY_S)
    if not ((full_screen and _open_full_screen(url)) or webbrowser.open(url)):
        print(f"No browser could be started. Open {url} in one.", file=sys.stderr)


def _answers(url: str) -> bool:
    parts = urlsplit(url)
    kind = http.client.HTTPSConnection if parts.scheme == "https" else http.client.HTTPConnection
    try:
        with closing(kind(parts.netloc, timeout=10)) as connection:
            connection.request("HEAD", "/")
            connection.getresponse()
    except ssl.SSLCertVerificationError:  # that is for the browser to judge
        return True
    except (OSError, http.client.HTTPException):
        return False
    return True


def _open_full_screen(url: str) -> bool:
    with suppress(OSError):
        if sys.platform == "win32":
            import os

            os.startfile("msedge", arguments=f"--app={url} --start-fullscreen")  # its --kiosk is InPrivate
            return True
        if chromium := shutil.which("chromium") or shutil.which("chromium-browser"):
            subprocess.call([chromium, *_KIOSK, url])
            return True
    return False
