"""The balances' protocols, by the names that a station file gives them."""

from .base import BalanceWire
from .blank_unit import Kern, Sbi
from .flagged import Ohaus, Radwag, Shimadzu
from .headed import AandD, Cas, Generic
from .indicators import Plain, Shinko, Toledo, Unnamed, Yaohua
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
    "shinko": Shinko,
    "toledo": Toledo,
    "yaohua": Yaohua,
    "plain": Plain,
    "unnamed": Unnamed,  # it has to be taught
}
BALANCE_PROTOCOLS = tuple(name for name in WIRES if name != "unnamed")
