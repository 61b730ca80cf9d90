import pytest

from labctl.cli.guide.conversation import Conversation
from labctl.errors import InputError
from labctl.simulation.rig import open_rig
from labctl_simulators import load_soil
from tests.support.rigs import current, start, work_to


def test_an_earlier_trial_is_discarded_only_when_it_is_plainly_meant(store):
    with open_rig(store, load_soil("silt")) as rig:
        start(rig, tins_per_trial=1)
        work_to(rig, "trim", 3)

        def discarded(line):
            Conversation(rig.station, with_person=False).obey(rig.station.snapshot, line)
            return [trial["discarded"] for trial in current(rig)["trials"]]

        for line in ("discard 2 layers were too thin", "discard 2: spilt", "discard 25 blows were missed"):
            with pytest.raises(InputError, match="discard trial 3: 2"):
                discarded(line)
        assert discarded("discard 2.5 kg rammer") == [None, None, "2.5 kg rammer"]
        with pytest.raises(InputError, match="discard trial 2 tins"):
            discarded("discard 2 tins were spilt")
        assert discarded("discard Trial 1: spilt") == ["spilt", None, "2.5 kg rammer"]
