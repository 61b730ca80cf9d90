"""Routes that try a device. Nothing is sent to any port but the one that the request names."""

from dataclasses import dataclass

from fastapi import APIRouter
from pydantic import JsonValue

from labctl.console.context import Files, Lab, Teaching
from labctl.console.fields import FieldError, blaming
from labctl.console.settings.drafts import Content, changed
from labctl.procedure.state_machine.plan import Name, Record
from labctl.station.doctor.checkup import check_station
from labctl.station.doctor.lesson import LessonView
from labctl.station.port_claims import same_port
from labctl_drivers import PROTOCOLS, list_ports

router = APIRouter(prefix="/api/settings", include_in_schema=False)

_NO_BALANCES: JsonValue = {role: {"protocol": "manual", "resolution_g": 1} for role in ("mould", "tins")}


class Chosen(Record):
    port: Name


class Shown(Record):
    text: Name


class RammerEntry(Record):
    station: Name | None = None
    rammer: JsonValue


@dataclass(frozen=True)
class PortChoice:
    port: str  # as the station file is to name it
    label: str


@dataclass(frozen=True)
class Choices:
    ports: list[PortChoice]
    protocols: list[str]


@dataclass(frozen=True)
class Checked:
    facts: list[str]
    problems: list[str]


@router.get("/ports")
def get_ports(lab: Lab) -> Choices:
    """An adapter goes by its serial number where it can, since its device may be another after a restart."""
    named = {same_port(port): port for each in lab.stations.values() for port in each.settings.ports}
    found, choices = list_ports(), []
    for each in found:
        is_unique = each.usb_serial and [other.usb_serial for other in found].count(each.usb_serial) == 1
        port = named.get(same_port(each.device), f"usb:{each.usb_serial}" if is_unique else each.device)
        choices.append(PortChoice(port, f"{each.device} {each.description}".strip()))
    return Choices(choices, list(PROTOCOLS))


@router.post("/lessons")
def begin_lesson(body: Chosen, lessons: Teaching) -> int:
    with blaming("port"):
        return lessons.begin(body.port)


@router.get("/lessons/{number}")
async def get_lesson(number: int, lessons: Teaching) -> LessonView:
    return lessons.get(number).view()


@router.post("/lessons/{number}")
def tell_lesson(number: int, body: Shown, lessons: Teaching) -> LessonView:
    lesson = lessons.get(number)
    with blaming("shows"):
        lesson.shows(body.text)
    return lesson.view()


@router.delete("/lessons/{number}", status_code=204)
def end_lesson(number: int, lessons: Teaching) -> None:
    lessons.end(number)


@router.post("/rammer-check")
def check_rammer(body: RammerEntry, files: Files, lessons: Teaching) -> Checked:
    """It only reads, so nothing moves."""
    alone: Content = {"name": "check", "balances": _NO_BALANCES, "rammer": body.rammer}
    settings = changed(files.named(body.station).path, None, alone).settings
    if settings.machine is None:
        raise FieldError("rammer.map", "There is nothing to check on a hand rammer.")
    lessons.end()
    with files.port_lent(str(settings.machine.port)):
        (checkup,) = (each for each in check_station(settings) if each.role == "rammer")
    return Checked(checkup.facts, checkup.problems)
