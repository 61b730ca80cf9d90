import re
from importlib.resources import files

import pytest
import yaml
from fastapi import FastAPI
from fastapi.testclient import TestClient

from labctl.console import languages
from labctl.console.refusals import explain_errors


@pytest.fixture
def own(tmp_path):
    (tmp_path / "languages").mkdir()
    return lambda code, text: (tmp_path / "languages" / f"{code}.yaml").write_text(text, encoding="utf-8")


@pytest.fixture
def client(tmp_path):
    app = FastAPI()
    app.state.folder = tmp_path
    explain_errors(app)
    app.include_router(languages.router)
    return TestClient(app)


def messages(client, code):
    return client.get(f"/api/languages/{code}").json()["messages"]


def test_hindi_has_every_message(client):
    parts = (files("labctl_config") / "languages" / "hi").iterdir()
    keys = [key for part in parts for key in yaml.safe_load(part.read_text("utf-8")).get("messages", ())]
    assert sorted(keys) == sorted(messages(client, "en"))
    latin = {key for key, words in messages(client, "hi").items() if not re.search("[अ-ह]", words)}
    assert latin == {"curve.mdd", "curve.omc"}


def test_every_word_that_the_screens_ask_for_exists(client):
    static = files("labctl.console") / "static"
    sources = [*static.rglob("*.js"), *(static.parent / "templates").iterdir()]
    text = "".join(source.read_text(encoding="utf-8") for source in sources)
    asked = set(re.findall(r'(?:\bt\(|\bcounted\(|data-t(?:-label)?=)"([\w.]+)"', text))
    assert "tool.again" in asked
    assert asked <= set(messages(client, "en"))


def test_a_laboratory_changes_one_line_and_keeps_the_rest(client, own):
    own("hi", "messages: {stop: बंद करें}")
    hindi = client.get("/api/languages/hi").json()
    assert (hindi["name"], hindi["messages"]["stop"], hindi["messages"]["nav.oven"]) == (
        "हिन्दी",
        "बंद करें",
        "ओवन",
    )


def test_a_new_language_is_listed_and_falls_back_on_english(client, own):
    own("mr", "name: मराठी\nmessages: {stop: थांबा}")
    assert {"code": "mr", "name": "मराठी"} in client.get("/api/languages").json()
    marathi = messages(client, "mr")
    assert (marathi["stop"], marathi["weigh_tin"]) == ("थांबा", "Put empty tin {tin} on the tin balance.")


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("weigh_tin: Put it on.", "weigh_tin must keep the English placeholders ({tin}), but has none"),
        ("weigh_tin: Put {can} on.", "but has {can}"),
        ("weigh_tin: Put {tin} on {", "but has { {tin}"),
        ("weigh_tn: Put {tin} on.", "did you mean weigh_tin?"),
        ("stop: ' '", "is empty"),
        ("stop: [", "line"),
    ],
)
def test_a_spoilt_file_is_named_with_its_mistake_and_spoils_no_other(client, own, line, complaint):
    own("mr", f"messages:\n  {line}\n")
    refusal = client.get("/api/languages/mr")
    assert refusal.status_code == 422
    assert "mr.yaml" in refusal.json()["detail"]
    assert complaint in refusal.json()["detail"]
    assert [each["code"] for each in client.get("/api/languages").json()] == ["en", "hi", "mr"]
    assert messages(client, "en")["stop"] == "STOP"


@pytest.mark.parametrize(
    ("line", "complaint"),
    [
        ("'Tin {tin} weighs {#grams} g.': डबा {tin}", "must keep the English placeholders ({grams} {tin})"),
        ("'{*why}': '{why}'", "needs words between its placeholders"),
        ("'Tin {a}{b}.': '{a}{b}'", "needs words between its placeholders"),
    ],
)
def test_a_spoilt_sentence_is_refused_without_saying_where_the_records_are(client, own, line, complaint):
    own("mr", f"sentences:\n  {line}\n")
    detail = client.get("/api/languages/mr").json()["detail"]
    assert detail.startswith("languages/mr.yaml, line")
    assert complaint in detail


def test_an_unknown_language_is_refused_with_the_known_ones(client):
    refusal = client.get("/api/languages/xx")
    assert (refusal.status_code, refusal.json()["detail"]) == (
        404,
        "There is no language xx. Choose from en, hi.",
    )
