"""Passes a worker's answer on."""

from collections.abc import AsyncIterator, Mapping

import anyio
from fastapi import Response
from fastapi.responses import StreamingResponse

from labctl.console.jobs.answers import Answer

_PIECE_BYTES = 256 * 1024


def respond(answer: Answer, headers: Mapping[str, str] | None = None) -> Response:
    """A large answer goes in pieces, between which the server can take a STOP."""
    content = answer.content
    headers = {**(headers or {}), "content-length": str(len(content))}
    if answer.file_name:
        headers["content-disposition"] = f'attachment; filename="{answer.file_name}"'
    if len(content) <= _PIECE_BYTES:
        return Response(content, answer.status, media_type=answer.media_type, headers=headers)
    return StreamingResponse(_pieces(content), answer.status, media_type=answer.media_type, headers=headers)


async def _pieces(content: bytes) -> AsyncIterator[bytes]:
    for start in range(0, len(content), _PIECE_BYTES):
        yield content[start : start + _PIECE_BYTES]
        await anyio.sleep(0)
