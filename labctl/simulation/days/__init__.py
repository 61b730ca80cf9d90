"""A few days of a whole laboratory from one seed, in virtual time, through the real station and journal."""

from labctl.simulation.days.laboratory import Days, run_days

__all__ = ["Days", "run_days"]
