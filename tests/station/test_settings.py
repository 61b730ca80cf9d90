import pytest

from labctl.errors import InputError
from labctl.methods import load_method
from labctl.station.settings.station_file import load_settings

STATION = """\
name: bench-1
balances:
  mould: {port: /dev/ttyUSB0, protocol: mt-sics, capacity_g: 15000, resolution_g: 1}
  tins: {port: /dev/ttyUSB1, protocol: mt-sics, capacity_g: 500, resolution_g: 0.01}
rammer: {map: standard, port: "tcp://127.0.0.1:5020", unit: 1}
capture: {settle_s: 0.5}
"""


def load(tmp_path, text):
    (tmp_path / "s.yaml").write_text(text)
    return load_settings(tmp_path / "s.yaml")


@pytest.mark.parametrize(
    ("right", "wrong", "told"),
    [
        ("capacity_g: 500", "capacity_g: lots", "line 4: balances.tins.capacity_g: expected a number"),
        ("capture:", "repeatability: 0.01\ncapture:", "line 6: repeatability: expected .*density_g_cm3"),
        ("capture:", "repeatability: {water_pct: yes}\ncapture:", "repeatability of True in water content"),
        ("settle_s", "setle_s", "line 6: capture.setle_s: unknown key; did you mean settle_s"),
        ("protocol: mt-sics", "protocol: sics", "balances.mould.protocol: expected one of .*mt-sics"),
        ("/dev/ttyUSB0", "ttyUSB0", "balances.mould.port: expected a port"),
        ("/dev/ttyUSB0", '"tcp://127.0.0.1:1"', "balances.mould.port: expected a port"),
        ("/dev/ttyUSB0", "/dev/ttyUSB1", "two balances on one port"),
        ('port: "tcp://127.0.0.1:5020", ', "", "rammer: expected a port"),
        ("port: /dev/ttyUSB0, ", "", "balances.mould.port: missing"),
        ("capacity_g: 500, ", "", "balances.tins.capacity_g: missing"),
        ("protocol: mt-sics", "protocol: manual", "balances.mould: a manual balance .* has no port"),
        ("port: /dev/ttyUSB0, protocol: mt-sics", "protocol: manual, on_print: true", "has no on_print"),
    ],
)
def test_a_mistake_names_the_file_the_key_and_what_was_expected(tmp_path, right, wrong, told):
    with pytest.raises(InputError, match=rf"s\.yaml.*{told}"):
        load(tmp_path, STATION.replace(right, wrong, 1))


def test_a_station_needs_no_device(tmp_path):
    entry = "{protocol: manual, resolution_g: 1}"
    settings = load(
        tmp_path, f"name: a\nbalances: {{mould: {entry}, tins: {entry}}}\nrammer: {{map: manual}}"
    )
    assert settings.ports == set()
    assert type(settings).model_validate(settings.model_dump()) == settings


def test_the_mould_of_the_method_s_size_is_chosen(tmp_path):
    moulds = "moulds: [{id: A, volume_cm3: 997}, {id: B, volume_cm3: 2240}, {id: C, volume_cm3: 2260}]"
    settings = load(tmp_path, STATION + moulds)
    assert settings.mould_for(load_method("is2720-7"), None).volume_cm3 == 997
    assert settings.mould_for(load_method("is2720-7-large"), "C").volume_cm3 == 2260
    for mould in (None, "A"):
        with pytest.raises(InputError, match=r"\(B, C\)"):
            settings.mould_for(load_method("is2720-7-large"), mould)
