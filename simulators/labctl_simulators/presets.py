"""The soils that come with the simulator."""

from importlib.resources import files

from .models.soil import Soil

_FOLDER = files("labctl_config") / "soils"


def soil_names() -> list[str]:
    return sorted(f.name.removesuffix(".yaml") for f in _FOLDER.iterdir() if f.name.endswith(".yaml"))


def load_soil(name: str) -> Soil:
    """The preset of this name; `KeyError` if there is none."""
    import yaml

    if name not in soil_names():
        raise KeyError(name)
    return Soil(name=name, **yaml.safe_load((_FOLDER / f"{name}.yaml").read_text(encoding="utf-8")))
