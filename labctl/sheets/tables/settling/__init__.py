"""Settles what each column is, where its heading alone leaves that open, by the figures and by each other."""

from labctl.sheets.tables.settling import factor, parts, rivals, soil, vessels, waters, wording
from labctl.sheets.tables.settling.evidence import Evidence

__all__ = ["Evidence", "settle"]

# Each takes, drops or questions columns, and relies on what those before it have settled. A file may have
# thousands of sections, so a step is spared those that have none of its quantities.
_ALWAYS = frozenset[str]()
_MASSES = frozenset({"mould", "mould_soil", "soil", "tin_wet", "tin_dry", "dry_sample", "water_mass"})
_STEPS = (
    (wording.open_headings, _ALWAYS),
    (wording.dry_weight, _MASSES),
    (vessels.by_a_shared_word, _MASSES),
    (vessels.by_a_shared_symbol, _MASSES),
    (vessels.tins_that_are_moulds, _MASSES),
    (vessels.tins_by_weight, _MASSES),
    (vessels.full_mould, _MASSES),
    (vessels.missing_mould, _MASSES),
    (vessels.missing_tare, _MASSES),
    (parts.weighed_apart, _MASSES),
    (soil.specimen_or_sample, _MASSES),
    (soil.gross_or_net, _MASSES),
    (factor.as_a_volume, frozenset({"mould_factor"})),
    (rivals.saturation_lines, _ALWAYS),
    (rivals.saturation_table, frozenset({"dry_density", "density"})),
    (waters.lone_symbol, frozenset({"share"})),
    (waters.other_bases, frozenset({"water_wet_basis", "water_by_volume"})),
    (waters.batch_masses, _MASSES),
    (waters.aimed_at_beside_tins, _MASSES),
    (waters.one_water_content, _ALWAYS),
    (rivals.one_of_each, _ALWAYS),
    (rivals.mould_stated_twice, _MASSES),
    (wording.notes_around, _ALWAYS),
    (wording.notes_on_trials, _ALWAYS),
    (wording.unknown_words, _ALWAYS),
)


def settle(evidence: Evidence) -> None:
    present = {column.quantity for column in evidence.every}
    for step, quantities in _STEPS:
        if not quantities or quantities & present:
            step(evidence)
