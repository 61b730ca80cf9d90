"""The balances' protocols, by the names that a station file gives them."""

from .base import BalanceWire
from .blank_unit import Kern, Sbi
from .flagged import Ohaus, Radwag, Shimadzu
from .headed import AandD, Cas, Generic
from .mt_sics import MtSics
from .printing import Aczet, Adam

WIRES: dict[str, type[BalanceWire]] = {
    "mt-sics": MtSics,
    "sbi": Sbi,
    "and": AandD,
    "ohaus": Ohaus,
    "kern": Kern,
    "kern-kcp": MtSics,
    "radwag": Radwag,
    "shimadzu": Shimadzu,
    "adam": Adam,
    "cas": Cas,
    "generic": Generic,
    "aczet": Aczet,
}
BALANCE_PROTOCOLS = tuple(WIRES)
