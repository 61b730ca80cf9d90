"""Keeps up with a balance that is being taught, and gathers the frames that go with what it shows."""

from collections import deque
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from time import perf_counter

from labctl_drivers.balances.learning.exhibit import Exhibit, Shown, Unlearnt
from labctl_drivers.balances.lines import is_noise
from labctl_drivers.balances.listener import Burst, Listener
from labctl_drivers.balances.survey import BAUDS, Talk
from labctl_drivers.errors import UnsupportedSettings

_LOOK_S = 0.2
_ANSWER_S = 1.0
_SAMPLE_S = 1.1  # so that a clock in the frame ticks
_SAMPLE_BURSTS, _SAMPLE_BYTES = 5, 200
_LONGEST_SAMPLE_S = 12.0
_SILENT_S = 2.5
_PRINT_S = 6.0
_KEPT_BURSTS, _KEPT_PRINTS, _KEPT_BYTES = 60, 3, 4096


class Witness:
    def __init__(self, ear: Listener, talk: Talk) -> None:
        self._ear, self.talk = ear, talk
        self._bursts = deque(talk.bursts, maxlen=_KEPT_BURSTS)  # since the last load was accepted

    @property
    def is_whole(self) -> bool:
        """Each burst is a whole reply or printout."""
        return bool(self.talk.poll or self.talk.on_print)

    def listen(self, wait_s: float = _LOOK_S) -> Burst:
        burst = self._ear.ask(self.talk.poll, _ANSWER_S) if self.talk.poll else self._ear.hear(wait_s)
        if burst.data:
            self._bursts.append(burst)
        return burst

    def latest(self) -> list[bytes]:
        return self._pieces(list(self._bursts)[-1 if self.is_whole else -3 :])

    def move_on(self) -> None:
        """What has been heard belongs to a load that is done with."""
        self._bursts.clear()

    def exhibits(self, shown: Shown) -> Iterator[Exhibit]:
        """The evidence for what is shown now; and if that will not do, other evidence."""
        before = b"".join(self._pieces(list(self._bursts)))[-_KEPT_BYTES:]
        if not self.talk.on_print:
            if sample := self._sample():
                yield Exhibit(shown, sample, self.is_whole, before)
                yield from self._at_other_speeds(shown, b"".join(sample))
                return
            if self.talk.poll:
                raise Unlearnt("The balance has stopped answering. Check that it is on, and its cable.")
            self.talk = replace(self.talk, on_print=True, gap_s=0)  # what seemed a stream was its key
        if not self._bursts and not self.listen(_PRINT_S).data:
            raise Unlearnt("Nothing has come for this load. Press PRINT on the balance, and try again.")
        prints = self._pieces(list(self._bursts)[-_KEPT_PRINTS:])
        for count in range(len(prints), 0, -1):
            yield Exhibit(shown, tuple(prints[-count:]), is_whole=True)

    def _at_other_speeds(self, shown: Shown, heard: bytes) -> Iterator[Exhibit]:
        """Binary frames look like noise at every speed, the right one too."""
        talk = self.talk
        if self._ear.is_serial and not talk.poll and is_noise(heard):
            for baud in (baud for baud in BAUDS if baud != talk.baud):
                with suppress(UnsupportedSettings):
                    self._ear.tune(baud, "8N1")
                    self.talk = replace(talk, baud=baud)
                    if (sample := self._sample()) and heard[-20:] not in b"".join(sample):
                        yield Exhibit(shown, sample)
                    elif sample:  # the speed makes no difference, as on a USB port
                        break
            self._ear.tune(talk.baud, "8N1")
            self.talk = talk

    def _sample(self) -> tuple[bytes, ...]:
        began = perf_counter()
        bursts: list[Burst] = []
        while (burst := self.listen(max(_SILENT_S, 2 * self.talk.gap_s))).data:
            bursts.append(burst)
            spent_s, size = perf_counter() - began, sum(len(each.data) for each in bursts)
            is_enough = len(bursts) >= _SAMPLE_BURSTS or (burst.goes_on and size >= _SAMPLE_BYTES)
            if spent_s > (_SAMPLE_S if is_enough else _LONGEST_SAMPLE_S):
                return tuple(self._pieces(bursts))
        return ()

    def _pieces(self, bursts: list[Burst]) -> list[bytes]:
        pieces = [piece for burst in bursts for piece in ([burst.data] if self.is_whole else burst.pieces)]
        return list(map(self.talk.clean, pieces))
