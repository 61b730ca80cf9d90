from datetime import date
from decimal import Decimal

import pytest

from labctl.console.fields import FieldError
from labctl.console.settings.drafts import Draft, changed, differences
from labctl.errors import InputError

BY_HAND = """\
# The bench by the door.
name: bench-1
balances:
  mould: {protocol: manual, resolution_g: 1}   # bought in 2019
  tins:
    protocol: manual
    resolution_g: 0.01
rammer: {map: manual}
oven: {id: 007, calibration_due: 2027-03-31}
"""


@pytest.fixture
def edit(tmp_path):
    def edit(text, **sections):
        before = Draft.of(tmp_path / "station.yaml", text)
        return before, changed(before.path, before, sections)

    return edit


def test_a_change_keeps_the_comments_and_every_other_line(edit):
    balances = {
        "mould": {"protocol": "manual", "resolution_g": 1},
        "tins": {"protocol": "manual", "resolution_g": 0.001},
    }
    before, after = edit(BY_HAND, balances=balances)
    assert after.text == BY_HAND.replace("0.01", "0.001")
    assert differences(before.content, after.content) == ("balances.tins.resolution_g: 0.01 → 0.001",)
    assert (after.settings.oven.id, after.settings.oven.calibration_due) == ("007", date(2027, 3, 31))


@pytest.mark.parametrize(
    "name",
    [
        "No",
        "on",
        "007",
        "1:30",
        "1e3",
        "~",
        "null",
        "2027-02-30",
        "a: b # c",
        "*x",
        "- x",
        "'\"",
        "सड़क प्रयोगशाला",
        "=",
    ],
)
def test_a_name_stays_the_text_that_was_typed(edit, name):
    _, after = edit(BY_HAND, laboratory={"name": name}, moulds=[{"id": name, "volume_cm3": 998.5}])
    assert (after.settings.laboratory.name, after.settings.moulds[0].id) == (name, name)
    assert "# The bench by the door." in after.text


@pytest.mark.parametrize("tins", ["*both", "{<<: *both}"])
def test_changing_one_balance_leaves_another_that_was_written_as_its_alias(edit, tins):
    text = f"name: b\nbalances:\n  mould: &both {{protocol: manual, resolution_g: 1}}\n  tins: {tins}\n"
    one, other = ({"protocol": "manual", "resolution_g": grams} for grams in (1, 5))
    for mould, tin in ((one, other), (other, one)):
        balances = edit(text, balances={"mould": mould, "tins": tin})[1].settings.balances
        assert (balances.mould.resolution_g, balances.tins.resolution_g) == (
            Decimal(mould["resolution_g"]),
            Decimal(tin["resolution_g"]),
        )


def test_control_characters_of_a_request_survive(edit):
    entry = {
        "protocol": "sbi",
        "port": "COM9",
        "poll": "\x1bP\r\n",
        "capacity_g": 500,
        "resolution_g": 0.00001,
    }
    tins = edit(BY_HAND, balances={"mould": entry, "tins": entry})[1].settings.balances.tins
    assert (tins.poll, tins.resolution_g) == ("\x1bP\r\n", Decimal("0.00001"))


@pytest.mark.parametrize(
    ("section", "key", "path"),
    [("laboratory", "logo", "x" * 5000 + ".png"), ("backup", "folder", ""), ("backup", "folder", "a\0b")],
    ids=["long", "empty", "nul"],
)
def test_a_path_that_cannot_be_one_is_refused(edit, section, key, path):
    with pytest.raises(FieldError) as refused:
        edit(BY_HAND, **{section: {key: path}})
    assert refused.value.field == f"{section}.{key}"


def test_a_refusal_names_its_key(edit):
    with pytest.raises(FieldError, match="at least 100") as refused:
        edit(BY_HAND, moulds=[{"volume_cm3": 1000}, {"volume_cm3": 0.99}])
    assert refused.value.field == "moulds[2].volume_cm3"


def test_a_new_file_reads_back_from_the_disk_as_it_was_drafted(edit, tmp_path):
    name = {"name": "No\N{NO-BREAK SPACE}1, सड़क"}  # as pasted from a word processor
    before, after = edit(BY_HAND, laboratory=name)
    for draft in (after, changed(after.path, None, after.content)):
        draft.write()
        assert (Draft.read(before.path), draft.content["laboratory"]) == (draft, name)


def test_windows_line_ends_and_the_comments_on_moulds_are_kept(edit):
    text = f"{BY_HAND}moulds:\n- id: M1 # dented\n  volume_cm3: 1000\n".replace("\n", "\r\n")
    _, after = edit(text, moulds=[{"id": "M1", "volume_cm3": 1001}])
    assert after.text == text.replace("1000", "1001")


def test_writing_keeps_permissions_and_respects_a_read_only_file(edit):
    before, after = edit(BY_HAND, name="bench-2")
    before.write()
    before.path.chmod(0o660)
    mode = before.path.stat().st_mode
    after.write()
    assert before.path.stat().st_mode == mode
    before.path.chmod(0o444)
    with pytest.raises(InputError, match="is read-only"):
        before.write()
    assert Draft.read(before.path) == after
