"""Errors as the API gives them: a sentence, and the field at fault."""

import json

from fastapi import FastAPI, Request, Response
from fastapi.exceptions import RequestValidationError
from starlette.exceptions import HTTPException

from labctl.errors import ConflictError, DeviceTrouble, InputError, LabctlError, NotFoundError


class Unpaired(LabctlError):
    field = "pairing"  # by which a page knows to offer it


_STATUSES = {Unpaired: 403, NotFoundError: 404, InputError: 422, ConflictError: 409, DeviceTrouble: 409}


def refusal(status: int, text: str, field: str | None = None) -> Response:
    # Escaped to ASCII, since the text may quote input that is not valid Unicode.
    return Response(json.dumps({"detail": text, "field": field}), status, media_type="application/json")


def explain_errors(app: FastAPI) -> None:
    @app.exception_handler(LabctlError)
    async def _ours(request: Request, error: LabctlError) -> Response:
        status = next((status for kind, status in _STATUSES.items() if isinstance(error, kind)), 503)
        return refusal(status, str(error), getattr(error, "field", None))

    @app.exception_handler(RequestValidationError)
    async def _invalid(request: Request, error: RequestValidationError) -> Response:
        problems = [
            (next((key for key in each["loc"][1:] if isinstance(key, str)), None), each["msg"])
            for each in error.errors()[:5]
        ]
        told = (
            f"{field or 'The request'}: {text.removeprefix('Value error, ')}." for field, text in problems
        )
        return refusal(422, " ".join(told), problems[0][0])

    @app.exception_handler(HTTPException)
    async def _http(request: Request, error: HTTPException) -> Response:
        response = refusal(error.status_code, error.detail)
        response.headers.update(error.headers or {})
        return response
