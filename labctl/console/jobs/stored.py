"""Jobs on the records. Each opens them afresh, so that an idle worker holds nothing."""

from pathlib import Path

from labctl.console.jobs.answers import Answer, as_file, as_json
from labctl.errors import ConflictError
from labctl.letterhead import Letterhead
from labctl.procedure.results import outcome
from labctl.records.database.places import Place
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up
from labctl.records.verifying import verify
from labctl.reports.charts.curve import chart
from labctl.reports.formats import MEDIA_TYPES
from labctl.reports.lettering import fonts
from labctl.reports.making import stored_report
from labctl.reports.report import Style


def warm_up() -> None:
    """Loads what the first PDF would otherwise wait for."""
    import matplotlib.figure  # noqa: F401

    import labctl.analysis.doubt.blunders
    import labctl.analysis.numerics
    import labctl.reports.formats.pdf  # noqa: F401

    fonts.installed()


def report(
    place: Place, test_id: str, revision: int | None, kind: str, style: Style, letterhead: Letterhead | None
) -> Answer:
    with Store(place, create=False) as store:
        return as_file([stored_report(store, test_id, letterhead, revision)], kind, style)


def curve(place: Place, test_id: str) -> Answer:
    with Store(place, create=False) as store:
        state = store.load(test_id)
    if state.stage != "complete":
        raise ConflictError(f"Test {test_id} has no result yet.")
    return Answer(chart(outcome.result(state), "svg", simulated=state.simulated), MEDIA_TYPES["svg"])


def events(place: Place, test_id: str) -> Answer:
    with Store(place, create=False) as store:
        return as_json(store.history(test_id))


def verification(place: Place, test: str | None, printed: str | None) -> Answer:
    with Store(place, create=False) as store:
        return as_json(verify(store, test, printed))


def backup(place: Place, folder: Path) -> tuple[Path, bool]:
    """The copy, and whether it is sound."""
    with Store(place, create=False) as store:
        path, verified = back_up(store, folder)
    return path, verified.ok
