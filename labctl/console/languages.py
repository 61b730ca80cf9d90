"""Message catalogues: English, under the shipped translation, under the laboratory's own file."""

from importlib.resources import files

import yaml
from fastapi import APIRouter

from labctl.procedure.messages import ENGLISH

router = APIRouter()


@router.get("/api/languages")
def languages() -> list[dict[str, str]]:
    return [{"code": "en", "name": "English"}]


@router.get("/api/languages/{code}")
def language(code: str) -> dict[str, object]:
    text = (files("labctl_config") / "languages" / "en.yaml").read_text(encoding="utf-8")
    return {"code": "en", "name": "English", "messages": ENGLISH | yaml.safe_load(text)["messages"]}
