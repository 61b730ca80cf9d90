"""The logic of a station's loop. It has no thread, port or clock."""

import labctl.analysis.doubt.blunders
import labctl.analysis.numerics  # noqa: F401 - now, so that no running station waits for scipy to load
