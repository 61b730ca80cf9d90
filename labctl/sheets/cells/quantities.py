"""What a column of a sheet can be."""

from labctl.sheets.cells.units import Unit, unit_of

# Each measured quantity, and the kind of unit it takes.
KINDS = {
    **dict.fromkeys(("mould", "mould_soil", "soil", "tin_mass", "tin_wet", "tin_dry"), "mass"),
    **dict.fromkeys(("wet_sample", "dry_sample", "water_mass", "mould_part", "tin_part"), "mass"),
    **dict.fromkeys(("bulk_density", "dry_density", "density", "mdd"), "density"),
    **dict.fromkeys(("water_content", "mean_water_content", "water_wet_basis", "water_by_volume"), "share"),
    **dict.fromkeys(("omc", "share"), "share"),  # a `share` is a symbol in per cent, which may be the water
    **dict.fromkeys(("diameter", "height"), "length"),
    "volume": "volume",
    **dict.fromkeys(("gs", "mould_factor"), "ratio"),
}
FORM_HEAD = ("project", "contract", "chainage", "description", "customer", "date", "date_tested", "tested_by")
TEXTS = ("sample", "test", "location", "trial", "tin", "method", "left_out", "simulated", *FORM_HEAD)
OF_THE_MOULD = frozenset({"mould", "mould_part", "volume", "mould_factor", "diameter", "height"})
OF_A_TEST = OF_THE_MOULD | {"tin_part", "gs", "mdd", "omc"}
OF_A_TRIAL = frozenset(KINDS) - OF_A_TEST
DENSITIES = ("mould_soil", "soil", "bulk_density", "dry_density")  # the best source first
WATERS = ("water_content", "mean_water_content", "water_wet_basis", "water_by_volume")
TIN = ("tin_mass", "tin_wet", "tin_dry")
DRIED = frozenset({"tin_dry", "dry_sample", "water_content"})  # one for each determination of the water
CHOICES = (*(name for name in KINDS if name != "share"), *TEXTS, "ignore")  # what a user may call a column


def meaning_of(text: str) -> tuple[str, Unit | None]:
    """Of `quantity[:unit]`. Raises ValueError with the cause."""
    quantity, _, written = (part.strip() for part in text.partition(":"))
    if quantity not in CHOICES:
        raise ValueError(f"the quantity must be one of {', '.join(CHOICES)}")
    unit = unit_of(written) if written else None
    if written and (not unit or unit.kind != KINDS.get(quantity)):
        raise ValueError(f"{written!r} is not a unit of {quantity}")
    return quantity, unit
