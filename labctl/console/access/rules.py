"""What each route needs once there are accounts. A route that is not listed is refused to everyone."""

from typing import Literal, NamedTuple


class Rule(NamedTuple):
    """`records` says how far the route depends on reading the accounts afresh.

    `required`: it is refused if they cannot be read. `preferred`: those last read will then do, so that a
    bench can still show its alarm. `skipped`: whoever those last read let in does not wait at all.
    """

    role: str | None
    records: Literal["required", "preferred", "skipped"] = "required"
    or_paired: bool = False  # a browser that is paired with the station needs no login
    for_tokens: bool = True


_ANYONE = Rule(None, "skipped")
_WATCHER = Rule("viewer", "preferred")
_VIEWER, _OPERATOR, _APPROVER = Rule("viewer"), Rule("operator"), Rule("approver")
_SETTER = Rule("approver", for_tokens=False)  # or a token could make an account, and so start the rammer

RULES = {
    "GET /static": _ANYONE,
    "HEAD /static": _ANYONE,
    "GET /login": _ANYONE,
    "GET /login/languages": _ANYONE,
    "GET /login/languages/{code}": _ANYONE,
    "POST /api/session": Rule(None),
    "GET /": _WATCHER,
    "GET /{page}": _WATCHER,
    "GET /bench/{station:path}": _WATCHER,
    "GET /tests/{test_id}": _WATCHER,
    "GET /api/session": _WATCHER,
    "GET /api/events": _WATCHER,
    "GET /api/languages": _WATCHER,
    "GET /api/languages/{code}": _WATCHER,
    "GET /api/stations": _WATCHER,
    "GET /api/stations/{name:path}": _WATCHER,
    "GET /api/stations/{name:path}/simulator": _WATCHER,
    "DELETE /api/session": _VIEWER,
    "GET /openapi.json": _VIEWER,
    "HEAD /openapi.json": _VIEWER,
    "GET /api/methods": _VIEWER,
    "GET /api/oven": _VIEWER,
    "GET /api/equipment": _VIEWER,
    "GET /api/equipment/labels.pdf": _VIEWER,
    "GET /api/equipment/checks.svg": _VIEWER,
    "GET /api/tests": _VIEWER,
    "GET /api/tests/{test_id}": _VIEWER,
    "GET /api/tests/{test_id}/history": _VIEWER,
    "GET /api/tests/{test_id}/chart.svg": _VIEWER,
    "GET /api/tests/{test_id}/report.{kind}": _VIEWER,
    "GET /api/verify": _VIEWER,
    "POST /api/analyse": _VIEWER,
    "POST /api/sheets": _VIEWER,
    "POST /api/sheets/report.{kind}": _VIEWER,
    "POST /api/stations/{name:path}/stop": Rule("operator", "skipped", or_paired=True),
    "POST /api/stations/{name:path}/simulator": Rule("operator", "preferred"),
    "POST /api/stations/{name:path}/pair": _OPERATOR,
    "POST /api/stations/{name:path}/zero": _OPERATOR,
    "POST /api/layouts/{fingerprint}": _OPERATOR,
    "DELETE /api/layouts/{fingerprint}": _OPERATOR,
    "POST /api/equipment/remove-tin": _OPERATOR,
    "POST /api/jobs": _OPERATOR,
    "POST /api/jobs/{job_id}/answer": _OPERATOR,
    "POST /api/jobs/{job_id}/type-weight": _OPERATOR,
    "POST /api/jobs/{job_id}/take-back": _OPERATOR,
    "POST /api/jobs/{job_id}/finish": _OPERATOR,
    "POST /api/jobs/{job_id}/pause": _OPERATOR,
    "POST /api/jobs/{job_id}/resume": _OPERATOR,
    "POST /api/oven/weigh": _OPERATOR,
    "POST /api/tests": _OPERATOR,
    "POST /api/tests/{test_id}/answer": _OPERATOR,  # and a pairing, if the answer starts the rammer
    "POST /api/tests/{test_id}/resume": _OPERATOR,
    "POST /api/tests/{test_id}/pause": _OPERATOR,
    "POST /api/tests/{test_id}/mix-portion": _OPERATOR,
    "POST /api/tests/{test_id}/tins-in-oven": _OPERATOR,
    "POST /api/tests/{test_id}/weigh-again": _OPERATOR,
    "POST /api/tests/{test_id}/type-weight": _OPERATOR,
    "POST /api/tests/{test_id}/discard": _OPERATOR,
    "POST /api/tests/{test_id}/abandon": _OPERATOR,
    "POST /api/tests/{test_id}/amend": _OPERATOR,
    "POST /api/tests/{test_id}/approve": _APPROVER,
    "POST /api/tests/{test_id}/reject": _APPROVER,
    "GET /api/backup": _APPROVER,
    "GET /api/settings": _SETTER,
    "POST /api/settings": _SETTER,
    "GET /api/settings/changes": _SETTER,
    "GET /api/settings/logo": _SETTER,
    "POST /api/settings/logo": _SETTER,
    "GET /api/settings/ports": _SETTER,
    "POST /api/settings/lessons": _SETTER,
    "GET /api/settings/lessons/{number}": _SETTER,
    "POST /api/settings/lessons/{number}": _SETTER,
    "DELETE /api/settings/lessons/{number}": _SETTER,
    "POST /api/settings/rammer-check": _SETTER,
    "GET /api/settings/people": _SETTER,
    "POST /api/settings/accounts": _SETTER,
    "POST /api/settings/accounts/change": _SETTER,
    "POST /api/settings/accounts/remove": _SETTER,
    "POST /api/settings/tokens": _SETTER,
    "POST /api/settings/pairing-code": _SETTER,
    "POST /api/settings/revoke": _SETTER,
    "GET /api/settings/backup": _SETTER,
    "POST /api/settings/backup": _SETTER,
    "POST /api/settings/backup-folder": _SETTER,
    "POST /api/settings/restore": _SETTER,
}
