"""The units in which laboratories give density and energy. Inside labctl they are g/cm³ and kJ/m³."""

from collections.abc import Mapping
from typing import Literal

from labctl.errors import InputError

DensityUnit = Literal["g/cm3", "Mg/m3", "kg/m3", "kN/m3", "lbf/ft3"]

GRAVITY_M_S2 = 9.80665
_POUND_KG = 0.45359237
_FOOT_M = 0.3048

PER_G_CM3: Mapping[str, float] = {
    "g/cm3": 1.0,
    "Mg/m3": 1.0,
    "kg/m3": 1000.0,
    "kN/m3": GRAVITY_M_S2,
    "lbf/ft3": 1000 * _FOOT_M**3 / _POUND_KG,
}
_SPELLINGS = {
    **{unit.lower(): unit for unit in PER_G_CM3},
    **{"g/cc": "g/cm3", "t/m3": "Mg/m3", "lb/ft3": "lbf/ft3", "pcf": "lbf/ft3"},
}


def density_unit(text: str) -> str:
    """The key of PER_G_CM3 for a unit as people write it, such as kN/m³ or pcf."""
    plain = str(text).lower().replace("³", "3").replace("^", "").replace(" ", "")
    if plain not in _SPELLINGS:
        raise InputError(f"There is no density unit {text!r:.60}. Choose from {', '.join(PER_G_CM3)}.")
    return _SPELLINGS[plain]


def pretty(unit: str) -> str:
    """The unit as it is printed: g/cm3 becomes g/cm³."""
    return unit.replace("3", "³")


def energy_ft_lbf_ft3(energy_kj_m3: float) -> float:
    return energy_kj_m3 * 1000 * _FOOT_M**2 / (_POUND_KG * GRAVITY_M_S2)
