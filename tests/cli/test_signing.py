import os
import subprocess
import sys

import pytest

from labctl.procedure import amending
from tests.support.desk import Desk
from tests.support.programs import LABCTL, labctl
from tests.support.servers import serving

SIGN = {"approve": ["approve", "S", "--by", "E"], "reject": ["reject", "S", "--by", "E", "--reason", "No"]}


@pytest.fixture
def desk(store):
    return Desk(store=store, tins_per_trial=1).until("complete")


def amend(desk):
    desk.commit(amending.amend(desk.state, "mould_soil_g", "6150", "Someone else", "Misread", trial=4))


@pytest.mark.parametrize("verb", SIGN)
def test_only_the_event_or_the_report_that_was_read_is_signed(desk, store, verb):
    seq, printed = desk.state.seq, store.journal(desk.state.id)[1][:12]
    assert f"ends at event {seq}." in labctl("show", "S").stdout
    amend(desk)
    for seen in (["--seq", seq], ["--hash", printed]):
        assert "changed since you looked" in labctl(*SIGN[verb], *seen, status=2).stderr
    assert "no sound chain" in labctl(*SIGN[verb], "--hash", "0" * 12, status=2).stderr
    assert store.load(desk.state.id).verdict is None
    said = labctl(*SIGN[verb], "--seq", seq + 1, "--hash", store.journal(desk.state.id)[1]).stdout
    assert f"MDD {desk.view['result']['reported']['mdd']} g/cm³" in said
    assert store.load(desk.state.id).verdict.seq == seq + 2


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pty")
@pytest.mark.parametrize(
    ("meanwhile", "answer", "status"),
    [(None, "y", "approved"), (None, "n", "complete"), (amend, "y", "complete")],
)
def test_at_a_terminal_the_test_is_shown_and_only_that_is_signed(desk, store, meanwhile, answer, status):
    near, far = os.openpty()
    with subprocess.Popen([*LABCTL, *SIGN["approve"]], stdin=far, stdout=far, stderr=far) as program:
        os.close(far)
        shown = b""
        while b"Approve this result?" not in shown:
            shown += os.read(near, 4096)
        if meanwhile:
            meanwhile(desk)
        os.write(near, f"{answer}\n".encode())
    os.close(near)
    assert b"6120" in shown
    assert (store.load(desk.state.id).status, program.returncode) == (
        status,
        0 if status == "approved" else 2,
    )


def test_amending_says_what_is_now_in_doubt(desk):
    said = labctl("amend", "S", "mould_soil_g", 7080, "--trial", 3, "--by", "E", "--reason", "Misread").stdout
    assert "Error: No soil with G" in said
    assert "Warning: An amended weight is in doubt" in said


def test_a_page_that_is_out_of_date_cannot_reject(desk):
    seen = desk.state.seq
    amend(desk)
    with serving("--simulate") as api:
        path, body = f"/api/tests/{desk.state.id}/reject", {"by": "E", "reason": "No"}
        assert api.post(path, json=body | {"seq": seen}).status_code == 409
        assert api.post(path, json=body | {"seq": seen + 1}).status_code == 200
