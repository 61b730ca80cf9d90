"""What is typed and what is printed mean the same on every system."""

import json
import shutil
import sys
from pathlib import Path

import pytest

from labctl.cli import arguments, main
from tests.support.desk import Desk
from tests.support.programs import ROOT, labctl

SHEET = ROOT / "examples" / "c-gravel-points.csv"


@pytest.fixture
def typed_on_windows(tmp_path, monkeypatch, capsys):
    """Runs a command here, with no shell to expand its arguments."""
    monkeypatch.setattr(arguments, "_SHELL_EXPANDS", False)
    monkeypatch.setattr("labctl.cli.process.end_as_by_ctrl_c", lambda: None)
    monkeypatch.chdir(tmp_path)
    for name in ("HOME", "USERPROFILE"):
        monkeypatch.setenv(name, str(tmp_path))
    for name in ("BH1 [a].csv", "BH1 [b].csv"):
        shutil.copy(SHEET, name)

    def run(*typed):
        monkeypatch.setattr(sys, "argv", ["labctl", *typed])
        with pytest.raises(SystemExit) as ended:
            main()
        printed = capsys.readouterr()
        assert not ended.value.code, printed.err
        return printed.out

    return run


@pytest.mark.parametrize("reason", ["pa$$word", "~25 blows", "BH1*", "5%PATH% $PATH"])
def test_a_reason_reaches_the_journal_as_it_was_typed(typed_on_windows, store, reason):
    Desk(store=store, sample="S").until("drying")
    typed_on_windows("abandon", "S", "--reason", reason)
    assert store.view(store.find("S")).to_dict()["abandoned"] == reason


def test_wildcards_and_the_home_folder_work_in_the_names_of_files(typed_on_windows):
    for command in ("analyse", "compare"):
        assert len(json.loads(typed_on_windows(command, "BH1*", "--json"))) == 2
    assert len(json.loads(typed_on_windows("analyse", "~/BH? [a].csv", "--json"))) == 1
    typed_on_windows("report", "*.csv", "-o", "~/both.json")
    assert len(json.loads(Path("both.json").read_text("utf-8"))) == 2
    assert "PASS" in typed_on_windows("field", "*b].csv", "--dry-density", "2.2")


def test_redirected_output_keeps_hindi_whatever_the_code_page(store, monkeypatch):
    Desk(store=store, sample="मिट्टी").until("compact")
    for name, value in {"LC_ALL": "C", "PYTHONCOERCECLOCALE": "0", "PYTHONUTF8": "0"}.items():
        monkeypatch.setenv(name, value)
    monkeypatch.delenv("PYTHONIOENCODING", raising=False)
    assert "मिट्टी" in labctl("list", cold=True).stdout
