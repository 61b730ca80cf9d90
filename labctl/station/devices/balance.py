"""Reads one balance for as long as the station is open."""

from collections.abc import Callable
from concurrent.futures import Future
from queue import SimpleQueue

from labctl.errors import DeviceTrouble
from labctl.station.devices.port_thread import Link
from labctl.station.devices.recognition import Recognition
from labctl.station.devices.wiring import Wiring
from labctl.station.settings.station_file import BalanceSettings
from labctl_drivers import DeviceError, NoReply, Reading, Status

_BRIEF_SILENCE_S = 10  # some balances say nothing at all until they are steady
_ZERO_WAIT_S = 60
_STILL_POLL_S = 0.02  # only a simulated bench is polled faster, and then only while its pan changes
_SPARE_POLL_S = 0.2


class BalanceLink(Link):
    def __init__(
        self,
        name: str,
        settings: BalanceSettings,
        wiring: Wiring,
        poll_s: float,
        recognition: Recognition,
        report: Callable[[Reading | None], None],
    ) -> None:
        """`report` gets every reading in order, and None when sight of the pan is lost."""
        super().__init__(f"{name} ({settings.port})", wiring, lambda: None)
        self.recognition = recognition
        self._balance = wiring.balance(settings)
        self._poll_s = poll_s
        self._report = report
        self._zeroings: SimpleQueue[Future[None]] = SimpleQueue()
        self._identified_at: Reading | None = None
        self._shown: object = None
        self._stirred_at = 0.0
        self.can_zero = self._balance.can_zero
        self.is_spare = False  # its pan is empty and at zero, and the step does not need it

    def expect_load(self) -> None:
        self._shown, self.is_spare = None, False
        if self._poll_s < _SPARE_POLL_S:
            self.wake.set()

    def zero(self) -> None:
        """From any thread."""
        if self.trouble:
            raise DeviceTrouble(self.trouble)
        done: Future[None] = Future()
        self._zeroings.put(done)
        self.wake.set()
        try:
            done.result(_ZERO_WAIT_S)
        except (DeviceError, TimeoutError) as error:
            done.cancel()
            raise DeviceTrouble(f"{self.label}: {str(error) or 'it did not answer.'}") from None

    def _turn(self) -> float:
        began = self._wiring.now()
        if not self._zeroings.empty() and (done := self._zeroings.get()).set_running_or_notify_cancel():
            self._report(None)  # no reading comes meanwhile, and the old one must not stay on show
            try:
                self._balance.zero()
                done.set_result(None)
            except DeviceError as error:
                done.set_exception(error)
        reading = self._balance.read()
        if self._is_time_to_identify(reading):
            self.recognition.identified(self._balance.identify())
            self._identified_at = reading
        if self.recognition.accepts(reading):
            self._report(reading)
        if (shown := (reading.status, reading.grams)) != self._shown:
            self._shown, self._stirred_at = shown, began
        still_s = min((began - self._stirred_at) / 2, _STILL_POLL_S)
        still_s = _SPARE_POLL_S if self.is_spare and still_s else still_s
        return max(self._poll_s, self._balance.min_poll_s, still_s) - (self._wiring.now() - began)

    def _is_time_to_identify(self, reading: Reading) -> bool:
        """On connecting; and for each new steady load, since cables can be swapped between two polls."""
        last = self._identified_at
        if last is None:
            return True
        is_new = (reading.status, reading.grams) != (last.status, last.grams)
        return self.recognition.instrument is not None and reading.status == Status.STABLE and is_new

    def _failed(self, error: Exception) -> None:
        if isinstance(error, NoReply) and self.silent_s < _BRIEF_SILENCE_S:
            self._report(Reading(Status.BUSY, None, b"", self._wiring.now()))
        else:
            self._identified_at = None
            self._report(None)

    def _release(self) -> None:
        self._balance.close()
