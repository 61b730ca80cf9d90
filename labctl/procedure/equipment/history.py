"""A job's journal in plain words: one sentence for each event."""

from labctl.procedure.equipment import events as j
from labctl.procedure.equipment.job import Job
from labctl.procedure.results.history import Sentences

_LOADS = {
    "weigh_tin": "empty tin {}",
    "weigh_check": "the check weight",
    "weigh_dry_mould": "the dry mould",
    "weigh_full_mould": "the mould of water",
}
_ANSWERS = {
    "name_tin": "Named tin {subject}",
    "skip": "Skipped tin {subject}",
    "read_back": "Read back the number of tin {subject}",
    "misread": "Read {subject} on the last tin, which was not the one asked for",
    "temperature": "Gave the water's temperature as {value} °C",
    "use_volume": "Took {value} cm³ as the mould's volume",
    "finish": "Asked to finish",
}
_PAUSES = {
    "paused": "Paused",
    "forgotten": "Paused, since nobody was at it",
    "restart": "Paused by a restart",
}


def _began(_: None, event: j.JobBegan) -> str:
    match event.task:
        case j.TinChange(tares=tares, test=None, reason=reason):
            return f"Took tins out of the register ({reason or 'no reason given'}): {', '.join(tares)}"
        case j.TinChange(disputed=disputed, test=test) if disputed:
            return f"Test {test} put tares in doubt: {', '.join(disputed)}"
        case j.TinChange(tares=tares, test=test):
            weights = (f"{tin} at {weight.grams} g" for tin, weight in tares.items() if weight)
            return f"Test {test} weighed tins afresh: {', '.join(weights)}"
        case j.TinBatch(spot_check=spot_check):
            what = "a spot check of tins" if spot_check else "weighing tins"
        case j.BalanceCheck(balances=balances, weight_g=weight_g, limit_g=limit_g):
            what = f"checking the balance for {' and '.join(balances)} with {weight_g} ± {limit_g} g"
        case j.MouldVolume(mould=mould, stated_cm3=stated_cm3):
            what = f"measuring mould {mould or 'with no number'}, of {stated_cm3:g} cm³"
    return f"{event.operator or 'Someone'} began {what}, on station {event.station}"


def _weighed(_: Job, event: j.LoadWeighed) -> str:
    said = f"Weighed {_LOADS[event.step].format(event.subject)} at {event.weight.grams} g"
    said += f", typed by hand ({event.weight.typed})" if event.weight.typed else ""
    return f"{said}, which was questioned: {event.doubt}" if event.doubt else said


SENTENCES: Sentences = {
    j.JobBegan: _began,
    j.Answered: lambda _, x: _ANSWERS[x.step].format(subject=x.subject, value=x.value),
    j.LoadWeighed: _weighed,
    j.LoadDoubted: lambda _, x: f"Questioned the weight of event {x.entry}: {x.doubt}",
    j.LoadAccepted: lambda _, x: f"Accepted the weight of event {x.entry}",
    j.TakenBack: lambda _, x: f"Took back what these events gave: {', '.join(map(str, x.entries))}",
    j.JobPaused: lambda _, x: _PAUSES[x.cause],
    j.JobResumed: lambda *_: "Went on",
    j.JobEnded: lambda *_: "Ended the job",
}
