"""A bench whose time passes only when the test says so: a layer stays half done however slow the computer."""

_SPEED = 0.5
_BLOW_S = 1.75 / _SPEED
_WATCHDOG_S = 60  # 17 blows


class SlowMotion:
    def __init__(self):
        self._now_s = 0.0
        self.bench_options = {"speed": _SPEED, "clock": lambda: self._now_s}

    def let_fall(self, blows):
        """Let the time of so many blows pass, and a little more, which leaves the rammer lifting."""
        self._now_s += (blows + 0.01) * _BLOW_S

    @staticmethod
    def pace(settings, **changes):
        rammer = settings.rammer.model_copy(update={"watchdog_s": _WATCHDOG_S, "timeout_s": 5} | changes)
        return settings.model_copy(update={"rammer": rammer})

    @staticmethod
    def is_striking(bench):
        return bench.rammer.snapshot().state.name == "RUNNING"
