"""The command line."""

import gc
import os
import re
import sys
from typing import Annotated

import typer

from labctl.cli import arguments, process
from labctl.cli.commands import (
    accounts,
    analyse,
    autostart,
    backup,
    compare,
    copy,
    demo,
    doctor,
    equipment,
    field,
    init,
    listing,
    report,
    run,
    serve,
    show,
    signing,
    simulate,
    verify,
    weigh,
)
from labctl.errors import LabctlError

app = typer.Typer(
    no_args_is_help=True, add_completion=False, rich_markup_mode=None, pretty_exceptions_enable=False
)
app.command()(demo.demo)
app.command()(init.init)
app.command()(doctor.doctor)
app.command()(weigh.weigh)
app.command()(serve.serve)
app.command()(autostart.autostart)
app.command(hidden=True)(autostart.autostarted)
app.command()(run.run)
app.command()(run.resume)
app.command()(run.abandon)
app.add_typer(equipment.tins, name="tins")
app.command()(equipment.check)
app.command()(equipment.mould)
app.command()(simulate.simulate)
app.command()(analyse.analyse)
app.command("analyze", hidden=True)(analyse.analyse)
app.command()(field.field)
app.command()(compare.compare)
app.command("list")(listing.list_tests)
app.command()(show.show)
app.command()(report.report)
app.command()(signing.amend)
app.command()(signing.approve)
app.command()(signing.reject)
app.command()(verify.verify)
app.command()(backup.backup)
app.command()(backup.restore)
app.command()(copy.copy)
app.command()(accounts.pair)
app.add_typer(accounts.account, name="account")
app.add_typer(accounts.token, name="token")


def _version(wanted: bool) -> None:
    if wanted:
        import labctl

        print(f"labctl {labctl.__version__}")
        raise typer.Exit


@app.callback()
def _labctl(
    version: Annotated[bool, typer.Option("--version", callback=_version, help="Show the version.")] = False,
    traceback: Annotated[bool, typer.Option("--traceback", help="Show where an error arose.")] = False,
) -> None:
    """Run and analyse the soil compaction (Proctor) test. Try `labctl demo` first."""
    if traceback:
        os.environ["LABCTL_TRACEBACK"] = "1"


def main() -> None:
    # Its threads only cost time and memory for our few points.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    gc.set_threshold(20_000)  # or looking for cycles would take a tenth of the time of importing
    process.set_up_streams()
    process.end_as_by_ctrl_c()
    try:
        app(arguments.as_typed(), prog_name="labctl")
    except Exception as error:
        if os.environ.get("LABCTL_TRACEBACK"):
            raise
        if isinstance(error, LabctlError):
            print(re.sub(r"[\x00-\x09\x0b-\x1f\x7f-\x9f]", " ", str(error)), file=sys.stderr)
            sys.exit(error.exit_status)
        sys.exit(f"labctl failed unexpectedly: {error!r}. `labctl --traceback ...` shows where.")
