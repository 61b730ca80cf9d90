"""What every format says of a stored test's approval, its rejections, and where it was done."""

import io
import shutil
import subprocess

import pytest
from openpyxl import load_workbook
from PIL import Image

from labctl.errors import ConflictError, InputError
from labctl.procedure import amending, signing
from labctl.procedure.operator import actions
from labctl.records.store import Store
from labctl.records.transfer.backups import back_up, restore
from labctl.records.transfer.copying import copy_records
from labctl.reports.making import stored_report
from tests.reports.made import reads_back, written
from tests.support.desk import Desk, site
from tests.support.programs import labctl

pytestmark = pytest.mark.skipif(not shutil.which("pdftotext"), reason="poppler is not installed")


def said(store, revision=None):
    """The words of each format, with no spaces, since lines break anywhere."""
    report = stored_report(store, store.find("S"), revision=revision)
    pdf = subprocess.run(["pdftotext", "-raw", "-", "-"], input=written("pdf", report), capture_output=True)
    rows = load_workbook(io.BytesIO(written("xlsx", report))).active.values
    texts = {kind: written(kind, report).decode() for kind in ("csv", "ags")}
    texts |= {"pdf": pdf.stdout.decode(), "xlsx": " ".join(str(x) for row in rows for x in row if x)}
    return {kind: "".join(text.casefold().split()) for kind, text in texts.items()}


def saying(texts, words):
    return {kind for kind, text in texts.items() if "".join(words.casefold().split()) in text}


ALL = {"pdf", "xlsx", "csv", "ags"}


@pytest.fixture
def desk(store):
    return Desk(store=store, tins_per_trial=1).until("complete")


def test_an_approved_revision_stands_through_a_reopening_that_is_abandoned(desk, store):
    desk.commit(signing.approve(desk.state, "Engineer 1"))
    signed = stored_report(store, desk.state.id)
    desk.resume(reopen=True)
    desk.answer("continue")
    desk.until("trim")
    with pytest.raises(ConflictError, match="approved revision 1 can be printed"):
        stored_report(store, desk.state.id)
    assert "Revision 1 was approved" in labctl("show", "S").stdout
    texts = said(store, 1)
    assert (saying(texts, "superseded"), saying(texts, "has been reopened")) == (set(), ALL)
    desk.commit(actions.abandon(desk.state, "Wrong test"))
    for revision in (None, 1):
        texts = said(store, revision)
        assert saying(texts, "superseded") == saying(texts, "draft") == set()
        assert saying(texts, "Approved by Engineer 1") == saying(texts, "abandoned: Wrong test") == ALL
    again = stored_report(store, desk.state.id)
    assert (again.result, again.number, again.issued) == (signed.result, signed.number, signed.issued)
    assert "Revision 1 approved by Engineer 1" in labctl("show", "S").stdout


def test_a_revision_is_superseded_once_there_is_a_later_one(desk, store):
    desk.commit(signing.approve(desk.state, "Engineer 1"))
    desk.commit(amending.amend(desk.state, "gs", "2.7", "Engineer 1", "Measured"))
    assert saying(said(store, 1), "superseded") == ALL
    desk.resume(reopen=True)
    assert saying(said(store, 1), "superseded") == ALL


@pytest.mark.parametrize("then", ["reopened", "amended", "rejected again"])
def test_a_rejection_stays_in_view_until_an_approval(desk, store, then):
    desk.commit(signing.reject(desk.state, "Engineer 2", "Wrong pit"))
    if then == "reopened":
        desk.resume(reopen=True)
        desk.answer("finish")
    elif then == "amended":
        desk.commit(amending.amend(desk.state, "project", "Dam", "Operator", "Left out"))
    else:
        desk.commit(signing.reject(desk.state, "Engineer 3", "Too dry"))
    texts = said(store)
    assert saying(texts, "Wrong pit") == saying(texts, "rejected by Engineer 2") == ALL
    assert "REJECTED by Engineer 2" in labctl("show", "S").stdout
    desk.commit(signing.approve(desk.state, "Engineer 2"))
    assert saying(said(store), "Wrong pit") == set()


@pytest.mark.parametrize(("rammer", "way"), [("standard", "by machine"), ("manual", "by hand")])
def test_the_report_names_where_and_how_the_ramming_was_done(store, rammer, way):
    desk = Desk(store=store, station=site(rammer, "shed", laboratory={"name": "Dam lab"})).until("drying")
    desk.wait(24)
    desk.commit(actions.resume(desk.state, site("manual", "scales", laboratory={"name": "Town lab"})))
    desk.commit(signing.approve(desk.until("complete").state, "Engineer 1"))
    texts = said(store)
    assert saying(texts, "shed") == saying(texts, "Dam lab") == saying(texts, way) == ALL
    assert saying(texts, "scales") == saying(texts, "Town lab") == set()
    assert saying(texts, "by hand") == (ALL if rammer == "manual" else set())
    assert f"on shed. Rammed {way}. Last on station scales." in " ".join(labctl("show", "S").stdout.split())
    for kind in ("xlsx", "csv", "ags"):
        reads_back(kind, stored_report(store, desk.state.id))


def test_a_trial_in_another_mould_has_its_own_volume_which_is_amended_alone(desk, store):
    desk.commit(actions.resume(desk.state, site(moulds=[{"id": "M2", "volume_cm3": 985}]), reopen=True))
    desk.answer("continue")
    desk.weigh(4030)
    desk.answer("mould_M2")
    last = len(desk.until("complete").state.trials)
    with pytest.raises(InputError, match="Say which trial"):
        amending.amend(desk.state, "volume_cm3", "990", "Engineer 1", "Calibrated")
    desk.commit(amending.amend(desk.state, "volume_cm3", "990", "Engineer 1", "Calibrated", trial=last))
    report = stored_report(store, desk.state.id)
    volumes = [trial.masses.volume_cm3 for trial in report.result.trials]
    assert (volumes[0], volumes[-1]) == (1000, 990)
    assert {cell.trial for cell in report.marks} == {n for n, cm3 in enumerate(volumes, 1) if cm3 == 990}
    assert saying(said(store), "1000 990") == {"pdf", "xlsx"}
    assert "4030 g, 990 cm³" in labctl("show", "S").stdout
    reads_back("csv", report)


@pytest.mark.parametrize("backend", ["sqlite", "postgres"])
def test_a_logo_goes_with_its_test_into_a_backup_and_a_copy_as_it_was(store, tmp_path):
    logo = tmp_path / "crest.png"
    station = site(laboratory={"name": "Dam lab", "logo": str(logo)})
    pictures = {}
    for sample, width in (("S", 123), ("same logo", 123), ("new logo", 77)):
        Image.new("L", (width, 45)).save(logo)
        desk = Desk(store=store, sample=sample, tins_per_trial=1, station=station).until("complete")
        pictures[desk.state.id] = logo.read_bytes()
    logo.unlink()
    restore(back_up(store, tmp_path / "stick")[0], tmp_path / "restored")
    with Store(tmp_path / "restored") as restored, Store(tmp_path / "copy") as copy:
        copy_records(store, copy)
        for records in (store, restored, copy):
            assert {test: stored_report(records, test).logo for test in pictures} == pictures
    (tmp_path / "station.yaml").write_text("laboratory: {logo: crest.png}")
    labctl("report", "S", "-o", "a.pdf", "--data", "restored", cwd=tmp_path)
    listed = subprocess.run(["pdfimages", "-list", tmp_path / "a.pdf"], capture_output=True, text=True)
    assert "123" in listed.stdout.split()
