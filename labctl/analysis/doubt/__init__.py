"""How far a result can be trusted. `blunders` imports numpy, so it is imported where it is used."""
