"""What a forked labctl has imported before it starts."""

import gc
import os
from importlib import import_module

os.environ["OPENBLAS_NUM_THREADS"] = "1"  # a process with threads must not fork
gc.set_threshold(20_000)
for name in (
    "anyio._backends._asyncio",
    "labctl.cli",
    "labctl.cli.guide",
    "labctl.console.app",
    "labctl.console.jobs.analysis",
    "labctl.console.server",
    "labctl.reports.formats.pdf",
    "labctl.reports.formats.xlsx",
    "labctl.reports.making",
    "labctl.simulation.hands",
    "labctl.simulation.rig",
    "labctl_drivers.modbus.rammer",
    "matplotlib.backends.backend_svg",
    "matplotlib.figure",
    "sqlalchemy.dialects.sqlite",
    "tests.support.forked",
    "tests.support.forked_workers",
    "uvicorn.protocols.http.h11_impl",
    "uvicorn.protocols.websockets.websockets_sansio_impl",
):
    import_module(name)
gc.freeze()
