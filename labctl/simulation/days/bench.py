"""The bench that a seed picks, and its station file."""

from functools import cache
from random import Random

from labctl.procedure.results.view import Json
from labctl.simulation.days.world import Time
from labctl.simulation.rig import CHECK_WEIGHTS
from labctl.station.settings.station_file import Settings
from labctl_simulators import Bench, load_soil, soil_names
from labctl_simulators.clumsy.truth.things import Mould

MOULDS = (Mould("M1", 4210.3, 1009, stated_cm3=1000), Mould("M2", 4389.6, 986, stated_cm3=986))
_soil = cache(load_soil)


def pick_bench(seed: int, time: Time, random: Random) -> Bench:
    one_balance = random.random() < 0.1
    return Bench(
        _soil(random.choice(soil_names())),
        seed=seed,
        clock=time,
        one_balance=one_balance,
        mould_resolution_g="0.1" if one_balance else "1",
        blow_count=random.choice((None, None, None, 0, 2**32 - 300)),
    )


def pick_settings(bench: Bench, has_flag: bool, random: Random) -> Settings:
    """The ports are never opened."""
    [rammer] = random.choices(("standard", "example-plc", "manual"), (10, 7, 3))
    is_checked = random.random() < 0.5
    balances = {role: _balance(bench, role, is_checked, random) for role in bench.balances}
    if bench.balances["tins"] is bench.balances["mould"]:
        balances["tins"] = balances["mould"]
    settings = Settings.model_validate(
        {
            "name": "simulated",
            "simulated": True,
            "balances": balances,
            "rammer": {"map": rammer, "port": "socket://127.0.0.1:3"},
            "capture": {"poll_s": 0.2, "settle_s": 0.5 if has_flag else 1},
            "moulds": [{"id": mould.id, "volume_cm3": mould.stated_cm3} for mould in MOULDS],
            "tares": {"keep_days": random.choice((2, 90))},
        }
    )
    # Most laboratories poll more slowly than any station file may, and so commit several blows at a time.
    [poll_s] = random.choices((0.4, 5, 15), (1, 4, 25))
    assert settings.rammer is not None
    slow = settings.rammer.model_copy(update={"poll_s": poll_s, "watchdog_s": max(3, 2.5 * poll_s)})
    return settings.model_copy(update={"rammer": slow})


def _balance(bench: Bench, role: str, is_checked: bool, random: Random) -> Json:
    model, cable = bench.balances[role], {"port": f"socket://127.0.0.1:{1 + (role == 'tins')}"}
    sorts = (
        {"protocol": "mt-sics"} | cable,
        {"protocol": "sbi", "on_print": True} | cable,
        {"protocol": "manual"},
    )
    [sort] = random.choices(sorts, (8, 1, 1))
    check = {"check": CHECK_WEIGHTS[role]} if is_checked else {}
    return {"capacity_g": model.capacity_g, "resolution_g": model.resolution_g, **sort, **check}
