"""Slips that are put right through the API."""

from tests.support.servers import serving
from tests.support.waiting import until


def test_an_early_finish_a_mistyped_number_and_a_dry_tin_in_another_tests_pause():
    with serving("--simulate", "--speed", 2000) as api:
        test = api.work(api.start(), to="next_trial")
        path = f"/api/tests/{test['id']}"
        assert test["step"]["losses"]["finish"]["key"] == "loss.too_few"
        assert (
            api.json(f"{path}/answer", {"step": test["step"]["id"], "value": "finish"})["status"] == "drying"
        )
        test = api.json(f"{path}/resume", {"add_trial": True})
        assert (test["step"]["name"], test["step"]["trial"], test["tins_on_bench"]) == ("add_water", 2, ["1"])
        assert api.json("/api/oven")["tins"] == []

        step = test["step"]
        step = api.json(f"{path}/answer", {"step": step["id"], "value": 10 * step["default"]})["step"]
        assert step["name"] == "check"
        api.json(f"{path}/answer", {"step": step["id"], "value": "retry"})
        step = api.work(test, to="name_tin")["step"]
        api.json(f"{path}/answer", {"step": step["id"], "value": "71"})
        step = api.work(test, to="next_trial")["step"]
        slip = {"field": "tin", "tin": "71", "value": "17", "by": "O", "reason": "Mistyped"}
        step = api.json(f"{path}/amend", slip)["step"]
        test = api.json(
            f"{path}/answer", {"step": step["id"], "value": "continue", "then": step["then"]["default"]}
        )
        assert (test["step"]["name"], test["step"]["trial"]) == ("fill_layer", 3)
        assert api.json(f"{path}/tins-in-oven", {})["tins_on_bench"] == []
        assert [tin["tin"] for tin in api.json("/api/oven")["tins"]] == ["1", "17"]
        assert api.work(test)["status"] == "drying"

        other = api.work(api.start(sample="T"), to="trim")
        assert api.json("/api/oven/weigh", {"tin": "17"})["id"] == test["id"]
        until(lambda: api.json(path)["status"] == "drying")
        assert api.json(path)["trials"][1]["tins"][0]["tin_dry_g"]
        assert api.json(f"/api/tests/{other['id']}")["step"]["id"] == other["step"]["id"]
        assert "of sample T" in api.json(f"{path}/resume", {"add_trial": True}, 409)["detail"]
