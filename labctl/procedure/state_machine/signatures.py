"""What every kind of record has, a test or any other: an id, and who has approved or rejected it."""

from dataclasses import KW_ONLY, dataclass, replace
from typing import ClassVar, NamedTuple, Self

from labctl.procedure.state_machine.events import Approval, Event, Rejected, Stamp


class Verdict(NamedTuple):
    event: Approval | Rejected
    stamp: Stamp
    seq: int  # that event's hash covers all that was signed


@dataclass(frozen=True)
class Signable:
    noun: ClassVar[str] = "record"

    id: str
    started: Stamp
    _: KW_ONLY
    seq: int = 1  # of the last event
    approvals: tuple[Verdict, ...] = ()
    rejections: tuple[Verdict, ...] = ()  # since the last approval
    verdict: Verdict | None = None  # until the record is next changed

    def after(self, event: Event, stamp: Stamp) -> Self:
        """The part of a fold that all kinds share."""
        return replace(self, seq=self.seq + 1).judged(event, stamp)

    def judged(self, event: Event, stamp: Stamp) -> Self:
        """A signature is kept. Any other event is a change, and voids it."""
        if not isinstance(event, Approval | Rejected):
            return replace(self, verdict=None)
        verdict = Verdict(event, stamp, self.seq)
        if isinstance(event, Rejected):
            return replace(self, verdict=verdict, rejections=(*self.rejections, verdict))
        return replace(self, verdict=verdict, approvals=(*self.approvals, verdict), rejections=())

    @property
    def approved(self) -> Approval | None:
        return self.verdict.event if self.verdict and isinstance(self.verdict.event, Approval) else None

    @property
    def revision(self) -> int:
        """A change after an approval begins the next."""
        return len(self.approvals) + (self.approved is None)

    @property
    def status(self) -> str:
        return "approved" if self.approved else "complete"
