"""Lends the tin balance to another test for one dry tin, while the test on the bench stays as it is."""

from labctl.procedure.operator import errands
from labctl.procedure.state_machine.events import Site
from labctl.procedure.state_machine.state import State
from labctl.station.control.custody import Custody


class Errand:
    def __init__(self, custody: Custody) -> None:
        self._custody = custody
        self._halt: object = None  # of the test on the bench, when the errand began

    def begin(self, state: State, site: Site, tin: str) -> None:
        custody = self._custody
        self._halt = custody.state and custody.state.halt
        custody.commit(state, errands.begin(state, site, tin, custody.stamp), as_errand=True)

    def end(self) -> None:
        if (state := self._custody.errand) and self._custody.on_errand:
            self._custody.commit(state, errands.end(state))

    def tick(self) -> None:
        """A rammer that halts has the screen back at once."""
        if (state := self._custody.errand) and self._custody.on_errand:
            halt = self._custody.state and self._custody.state.halt
            if errands.is_over(state) or (halt and halt is not self._halt):
                self.end()
