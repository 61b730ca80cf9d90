import json
import sys
from decimal import Decimal

import pytest
import yaml

from labctl.station.settings.station_file import BalanceSettings
from labctl_drivers import replay
from labctl_simulators import Bench, LineFault, SimulatedBalance, load_soil
from tests.support.programs import labctl, running
from tests.support.waiting import until

FAST = float("inf")


def weigh(balance, *more, protocol="sbi"):
    return ("weigh", "--port", balance.port, "--protocol", protocol, "--settle", "0", *more)


def test_one_steady_weight_is_printed_in_grams():
    with SimulatedBalance("sbi", capacity_g=15000, resolution_g=1, unit="kg", speed=FAST) as balance:
        balance.model.place(Decimal(6421))
        assert json.loads(labctl(*weigh(balance, "--json")).stdout)["grams"] == 6421


def test_an_overload_prints_nothing_and_exits_3():
    with SimulatedBalance("radwag", capacity_g=500, speed=FAST) as balance:
        balance.model.place(Decimal(900))
        done = labctl(*weigh(balance, "--json", "--timeout", "1", protocol="radwag"), status=3)
    assert done.stdout == ""
    assert "overload" in done.stderr.lower()


def test_follow_logs_each_load_once_and_numbers_on_from_the_file(tmp_path):
    log = tmp_path / "loads.csv"
    with SimulatedBalance("sbi", capacity_g=500, resolution_g="0.01", speed=FAST) as balance:
        for loads in (["20.10", "20.10"], ["31.07"]):
            balance.model.clear()
            with running(*weigh(balance, "--follow", "--count", len(loads), "-o", log)) as program:
                for number, grams in enumerate(loads, 1):
                    balance.model.clear()
                    until(lambda n=number: sum("Ready" in line for line in program.lines) >= n)
                    balance.model.place(Decimal(grams))
                    until(lambda n=number, g=grams: sum(f",{g}" in line for line in program.lines) >= n)
                assert program.process.wait() == 0
    rows = [line.split(",") for line in log.read_text().splitlines()]
    assert [(row[0], row[2]) for row in rows[1:]] == [("1", "20.10"), ("2", "20.10"), ("3", "31.07")]


def test_follow_logs_each_press_of_print_once_and_says_what_it_leaves_out():
    with (
        SimulatedBalance("sbi", capacity_g=500, resolution_g="0.01", speed=FAST, prints="key") as balance,
        running(*weigh(balance, "--follow", "--on-print", "--json", "--count", 2)) as program,
    ):
        program.says("press PRINT")
        for frame, words in [
            (balance.frame("20.10", steady=False), "still moving"),
            (balance.frame("20.10"), '"number": 1'),
            (balance.frame("20.10"), "20.10 g again"),
            (balance.frame("20.10")[3:], "Press PRINT again"),
            (balance.frame(0), "no load"),
            (balance.frame("20.10"), '"number": 2'),
        ]:
            balance.line.send(frame)
            program.says(words)
        assert program.process.wait() == 0
        assert balance.received == b""
    rows = [json.loads(line) for line in program.lines if line.startswith("{")]
    assert [(row["grams"], row["taken"]) for row in rows] == [(20.1, "on_print")] * 2


def test_follow_logs_a_load_that_flickers_by_a_division_of_5_g():
    with (
        SimulatedBalance("generic", resolution_g=5, speed=5) as balance,
        running(*weigh(balance, "--follow", "--count", 1, protocol="generic")) as program,
    ):
        program.says("Ready")
        balance.model.flickers = True
        balance.model.place(Decimal(4215))
        assert program.says(",42").endswith((",4215\n", ",4220\n"))


def test_follow_leaves_a_file_of_another_kind_alone(tmp_path):
    other = tmp_path / "notes.csv"
    other.write_text("precious\n")
    with SimulatedBalance("sbi", speed=FAST) as balance:
        assert "left alone" in labctl(*weigh(balance, "--follow", "-o", other), status=2).stderr
    assert other.read_text() == "precious\n"


def test_doctor_names_every_failed_device_at_once_and_saves_traffic_that_replays(tmp_path):
    station = tmp_path / "station.yaml"
    with Bench(load_soil("silt"), speed=FAST) as bench:
        station.write_text(yaml.safe_dump(bench.station()))
        bench.balances["tins"].place(Decimal("36.25"))
        well = labctl("doctor", "--station", station, "--save", tmp_path / "traffic").stdout
        bench.devices["mould"].line.set(LineFault.PARITY)
        bench.devices["rammer"].unplug()
        ill = labctl("doctor", "--station", station, status=3).stderr
    assert well.count("OK  ") == 3
    assert r"S S      36.25 g\r\n" in well
    saved = next((tmp_path / "traffic").glob("tins-*")).read_text()
    assert Decimal("36.25") in [reading.grams for reading in replay(saved)]
    assert "7E1" in ill
    assert "Rammer (" in ill
    assert "Tin balance" not in ill


@pytest.mark.skipif(sys.platform == "win32", reason="Windows has no ptys")
def test_doctor_prints_lines_that_work_for_an_unknown_balance():
    with SimulatedBalance("and", capacity_g=500, resolution_g="0.01", wire="pty", speed=FAST) as balance:
        balance.model.place(Decimal("187.43"))
        entry = yaml.safe_load(labctl("doctor", "--port", balance.port).stdout)["balances"]["tins"]
        with BalanceSettings.model_validate(entry).driver() as driver:
            assert driver.weigh(0, 10).grams == Decimal("187.43")
        assert (entry["protocol"], entry["resolution_g"], list(balance.harm)) == ("and", 0.01, [])


@pytest.mark.parametrize("labelled", [True, False])
def test_weigh_and_doctor_give_the_net_line_of_a_block_or_name_the_block(tmp_path, labelled):
    station, status = tmp_path / "station.yaml", 0 if labelled else 3
    settings = {"capacity_g": 500, "resolution_g": "0.01", "speed": FAST, "labelled": labelled}
    with SimulatedBalance("sbi", block=["date", "gross", "tare", "net"], **settings) as balance:
        balance.line.baud = 9600
        balance.model.tare(Decimal("36.20"))
        balance.model.place(Decimal("241.85"))
        station.write_text(yaml.safe_dump({"name": "Bench", "balances": {"tins": balance.station()}}))
        weighed = labctl(*weigh(balance, "--timeout", 60 if labelled else 3), status=status)
        checked = labctl("doctor", "--station", station, status=status)
    if labelled:
        assert weighed.stdout == "205.65 g\n"
        assert "reads 205.65 g" in checked.stdout
        assert "prints a block" in checked.stdout
    else:
        assert weighed.stdout == ""
        assert "TROUBLE" in checked.stdout
        assert all("a block of weights that disagree" in done.stderr for done in (weighed, checked))
