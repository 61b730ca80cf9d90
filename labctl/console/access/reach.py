"""Who can reach the console, and what must be in place first."""

import socket
import ssl
from dataclasses import dataclass
from pathlib import Path

from labctl.console.access.guards import is_host_name, is_loopback
from labctl.errors import InputError


@dataclass(frozen=True)
class Reach:
    host: str = "127.0.0.1"
    given_names: tuple[str, ...] = ()
    tls_cert: Path | None = None
    tls_key: Path | None = None
    behind_proxy: bool = False
    plain_http: bool = False

    @property
    def is_shared(self) -> bool:
        """Whether other computers are meant to reach it, directly or not."""
        return not is_loopback(self.host) or self.behind_proxy or bool(self.given_names)

    @property
    def names(self) -> tuple[str, ...]:
        if self.given_names or not self.is_shared:
            return self.given_names
        own = socket.gethostname()
        return (own, f"{own.partition('.')[0]}.local", self.host)

    def url(self, port: int) -> str:
        host = self.names[0] if self.host in ("0.0.0.0", "::", "") else self.host
        return f"http{'s' * bool(self.tls_cert)}://{f'[{host}]' if ':' in host else host}:{port}"

    def check(self, *, has_accounts: bool, records: str) -> None:
        for name in self.given_names:
            if not is_host_name(name):
                raise InputError(f"--name {name}: give a bare name or address, without http:// or a port.")
        if self.is_shared and not has_accounts:
            raise InputError(
                f"Other computers may reach the console only with a login, and the records ({records}) have "
                "no accounts. `labctl account add NAME --role approver` adds the first."
            )
        if self.tls_cert or self.tls_key:
            self._check_certificate()
        elif not (is_loopback(self.host) or self.behind_proxy or self.plain_http):
            raise InputError(
                "Without TLS, anyone on the network could read the passwords. Give --tls-cert and --tls-key, "
                "or --behind-proxy if a proxy provides TLS, or --plain-http to accept the risk."
            )

    def _check_certificate(self) -> None:
        if not (self.tls_cert and self.tls_key):
            raise InputError("--tls-cert and --tls-key go together. Give both.")
        try:  # with a password given, OpenSSL does not stop to ask for one
            ssl.SSLContext(ssl.PROTOCOL_TLS_SERVER).load_cert_chain(self.tls_cert, self.tls_key, password="")
        except OSError as error:
            raise InputError(
                f"The certificate {self.tls_cert} and key {self.tls_key} cannot be used: {error.strerror}. "
                "They must be a matching pair of PEM files, and the key must have no passphrase."
            ) from None
