"""Shorthand for working a simulated station. Tests and steps come back as their JSON."""

from labctl.methods import load_method
from labctl.simulation.rig import plan_for
from tests.support.waiting import until


def start(rig, method="is2720-7", **plan):
    return rig.station.start(plan_for(rig.bench.soil, **plan), load_method(method)).to_dict()


def current(rig):
    return (test := rig.station.snapshot.test) and test.to_dict()


def work_to(rig, name, trial=None):
    """Work until that step shows, and leave it untouched."""

    def there(shown):
        step = shown.step
        return step and step.name == name and trial in (None, step.trial)

    test = rig.finish(there)
    assert there(test)
    test = test.to_dict()
    rig.operator.follow(test)
    return test["step"]


def step_is(rig, name):
    return until(lambda: (step := current(rig)["step"]) and step["name"] == name and step)


def answer(rig, value):
    return rig.station.answer(current(rig)["step"]["id"], value).to_dict()


def blows_on_record(test):
    return sum(layer["blows"] for trial in test["trials"] for layer in trial["layers"])
