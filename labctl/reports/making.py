"""Makes the report of a stored test, or of one from a data sheet."""

from collections.abc import Iterator
from datetime import date

from labctl.analysis import Finding
from labctl.errors import ConflictError, NotFoundError
from labctl.letterhead import Letterhead
from labctl.procedure.results.view import view
from labctl.procedure.state_machine.amendable import TIN_FIELDS, weight_at
from labctl.procedure.state_machine.events import Rejected
from labctl.procedure.state_machine.signatures import Verdict
from labctl.procedure.state_machine.state import State
from labctl.records.entries import replay
from labctl.records.history import told
from labctl.records.kinds.compaction import TESTS
from labctl.records.side_tables import logos
from labctl.records.store import Store
from labctl.reports.report import Cell, Mark, Report, Signed, Standing
from labctl.sheets.results import Analysed

_RAMMED = {"standard": "By machine", "watched": "By machine", "manual": "By hand"}


def sheet_report(found: Analysed, letterhead: Letterhead | None = None) -> Report:
    return Report(
        result=found.result,
        method=found.method,
        issued=date.today(),
        letterhead=letterhead or Letterhead(),
        simulated=found.test.simulated,
        heading={**found.test.heading, "file": found.file.replace("\\", "/").rpartition("/")[2]},
    )


def stored_report(
    store: Store, test_id: str, letterhead: Letterhead | None = None, revision: int | None = None
) -> Report:
    """`letterhead` serves if the test's station had none. `revision` asks for one that was approved."""
    entries, last_hash = store.journal(test_id)
    states = replay(TESTS, test_id, entries, last_hash)
    state = latest = states[-1]
    if revision is not None and not (revision == latest.revision and latest.stage == "complete"):
        if not 1 <= revision <= len(latest.approvals):
            raise NotFoundError(f"Test {test_id} has no approved revision {revision}.")
        entries = entries[: latest.approvals[revision - 1].seq]
        state = states[len(entries) - 1]
    test = view(state)
    if test.result is None:
        last = f" Its approved revision {len(state.approvals)} can be printed." * bool(state.approvals)
        raise ConflictError(
            f"Test {test_id} is {store.view(test_id).status}, so it has no result to report.{last}"
        )
    signed = _signed(state.verdict) if state.verdict else None
    standing: Standing = "draft" if signed is None else "approved" if state.approved else "rejected"
    standing_still = latest.before_reopening or latest  # a reopened test has no later revision yet
    is_replaced = state.revision < standing_still.revision
    # The laboratory that rammed the trials issues the report, wherever the dry tins were weighed.
    site = next((each for each in (*state.rammed_at, state.site) if each.settings.get("laboratory")), None)
    own = Letterhead.model_validate(site.settings["laboratory"]) if site else None
    return Report(
        result=test.result,
        method=state.method,
        issued=signed.on if signed and state.approved else date.today(),
        letterhead=own or letterhead or Letterhead(),
        simulated=state.simulated,
        standing="superseded" if is_replaced else standing,
        signed=signed,
        notices=() if is_replaced else tuple(_notices(state, latest)),
        number=f"{test_id}/R{state.revision}",
        replaces=f"{test_id}/R{state.revision - 1}" if state.revision > 1 else None,
        heading=_heading(state),
        equipment=test.equipment,
        marks=_marks(state),
        test=test,
        history=tuple(told(TESTS, entries, states)),
        last_hash=entries[-1].hash,
        logo=store.logos(test_id).get(logos.path_at(site) or "") if site else None,
    )


def _signed(verdict: Verdict) -> Signed:
    event = verdict.event
    remark = event.reason if isinstance(event, Rejected) else event.remark
    return Signed(event.who, verdict.stamp.at.date(), remark)


def _notices(state: State, latest: State) -> Iterator[Finding]:
    for who, day, reason in (_signed(each) for each in state.rejections if each is not state.verdict):
        text = f"Rejected by {who} on {day}, and not approved since: {reason}"
        yield Finding("rejected-before", "warning", text)
    if state is not latest:
        text = "The test has been reopened. This revision stands until another is finished."
        yield Finding("reopened", "warning", text)
    elif state.revision_abandoned:
        text = f"The test was reopened, and what was done then was abandoned: {state.revision_abandoned}"
        yield Finding("reopening-abandoned", "info", text)


def _heading(state: State) -> dict[str, str]:
    plan = state.plan
    ways = dict.fromkeys(_RAMMED[layer.mode] for trial in state.kept for layer in trial.layers)
    facts = {
        **plan.model_dump(include={"project", "contract", "chainage", "description", "customer"}),
        "date": plan.received,
        "date_tested": state.started.at.date(),
        "tested_by": plan.operator,
        "samples": plan.samples if state.method.soil.single_g else "separate",
        "retained_pct": None if plan.retained_pct is None else f"{plan.retained_pct:g}",
        "station": ", ".join(dict.fromkeys(site.name for site in state.rammed_at)) or None,
        "rammed": " and ".join(ways).capitalize() or None,
    }
    return {key: str(value) for key, value in facts.items() if value is not None}


def _marks(state: State) -> dict[Cell, Mark]:
    marks: dict[Cell, Mark] = {}
    for trial in state.trials:
        places: list[tuple[str, int | None]] = [("mould_g", None), ("mould_soil_g", None)]
        counted = (index for index, tin in enumerate(trial.tins) if not tin.left_out)
        places += [(field, index) for index in counted for field in TIN_FIELDS]
        for field, index in places:
            weight = weight_at(trial, field, index)
            cell = Cell(field, trial.number, None if index is None else trial.tins[index].id)
            if weight and weight.original_g is not None:
                marks[cell] = "corrected"
            elif weight and (weight.typed or weight.registered):
                marks[cell] = "typed" if weight.typed else "registered"
    for event, _ in state.amendments:
        for trial in state.trials if event.field == "volume_cm3" else ():
            if trial.specimen and (event.trial is None or state.trial(event.trial).round == trial.round):
                marks[Cell(event.field, trial.number)] = "corrected"
    return marks
