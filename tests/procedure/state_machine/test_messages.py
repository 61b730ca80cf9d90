from labctl.procedure.operator import actions
from labctl.procedure.results.history import SENTENCES
from labctl.procedure.state_machine import events as e
from labctl.procedure.state_machine.messages import ENGLISH
from tests.support.desk import Desk


def test_every_kind_of_event_has_its_sentence():
    kinds = {each for each in vars(e).values() if isinstance(each, type) and issubclass(each, e.Event)}
    assert set(SENTENCES) == kinds - {e.Event, e.Approval}


def test_the_history_says_what_was_done_to_what():
    desk = Desk().until("weigh_wet_tin")
    desk.commit(actions.weigh_again(desk.state))
    desk.weigh(21.5, typed="balance {down}")
    assert desk.history[:6] == [
        "O started the test of sample S by is2720-7 on station desk.",
        "Weighed the empty mould at 4000 g.",
        "Began trial 1 by mixing 200 g of water into 5000 g of fresh soil.",
        "Started layer 1 of trial 1.",
        "Counted 25 blows on layer 1 of trial 1, dropped from 310 mm.",
        "Ended layer 1 of trial 1 after 25 blows.",
    ]
    assert desk.history[-2:] == [
        "Took back 21.0 g for empty tin 1, to weigh it again.",
        "Typed 21.5 g by hand for empty tin 1 (balance {down}).",
    ]


def test_a_step_can_be_put_together_again_from_its_messages():
    desk = Desk(curing_h=16, constant_mass=True, tins_per_trial=1)
    while desk.state.status != "complete":
        if step := desk.view["step"]:
            parts = [ENGLISH[message["key"]].format(**message["values"]) for message in step["messages"]]
            assert " ".join(parts) == step["text"]
        desk.advance()
