"""What a forked labctl has imported before it starts."""

import gc
import os
from importlib import import_module

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # a process with threads must not fork
for name in (
    "labctl.cli",
    "labctl.cli.guide",
    "labctl.console.app",
    "labctl.console.server",
    "labctl.reports.formats.pdf",
    "labctl.reports.making",
    "labctl.simulation.hands",
    "labctl.simulation.rig",
    "matplotlib.figure",
    "sqlalchemy.dialects.sqlite",
    "tests.support.forked",
):
    import_module(name)
gc.freeze()
