"""What would be lost by an answer or an action, for a screen to say before it asks."""

from labctl.procedure.state_machine.messages import Message, say
from labctl.procedure.state_machine.state import State, Trial
from labctl.procedure.water import advice


def of_trial(trial: Trial) -> Message:
    weights = [trial.specimen, *(weight for tin in trial.tins for weight in (tin.wet, tin.dry))]
    layers = sum(layer.ended for layer in trial.layers)
    return say("loss.trial", trial=trial.number, layers=layers, weights=sum(map(bool, weights)))


def of_test(state: State) -> Message:
    if state.before_reopening:
        return say("loss.revision", sample=state.plan.sample)
    return say("loss.test", sample=state.plan.sample, trials=len(state.kept))


def of_finishing(state: State) -> Message | None:
    """None if no further trial is needed."""
    need, trials, least = advice.need(state), len(state.on_curve), state.method.least_trials
    if need in ("done", "no_peak"):
        return None
    return say("loss.too_few", trials=trials, least=least) if trials < least else say(f"loss.{need}")
