"""Balance protocols by name. Each is a description with no I/O; `Balance` does the talking."""

from collections.abc import Mapping
from types import MappingProxyType

from .description import Protocol
from .mt_sics import MT_SICS

__all__ = ["PROTOCOLS", "Protocol"]

PROTOCOLS: Mapping[str, Protocol] = MappingProxyType({each.name: each for each in (MT_SICS,)})
