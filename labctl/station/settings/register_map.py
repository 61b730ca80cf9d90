"""The file that says where an existing machine keeps its blow count and its drop height."""

from importlib.resources import files
from pathlib import Path
from typing import Literal, Self

from pydantic import Field, model_validator

import labctl_drivers as drivers
from labctl.errors import InputError
from labctl.procedure.state_machine.plan import Record
from labctl.yaml_files import load_model

_EXAMPLES = files("labctl_config") / "maps"
_TABLES: dict[str, Literal["holding", "input"]] = {"3": "input", "4": "holding"}

Order = Literal["high-first", "low-first"]


class Place(Record):
    unit: int | None = Field(None, ge=1, le=255)
    number: int | None = Field(None, alias="register", ge=30001, le=465536)
    table: Literal["holding", "input"] | None = None
    address: int | None = Field(None, ge=0, le=65535)
    type: Literal["uint16", "int16", "uint32", "int32", "float32"] = "uint16"
    word_order: Order = "high-first"
    byte_order: Order = "high-first"

    @model_validator(mode="after")
    def _is_somewhere(self) -> Self:
        self.located(1)
        return self

    def located(self, usual_unit: int) -> drivers.Register:
        table, address = self.table, self.address
        if self.number is not None and table is None and address is None:
            digits = str(self.number)
            table, address = _TABLES.get(digits[0]), int(digits[1:]) - 1
        elif self.number is not None:
            table = None
        if table is None or address is None or not 0 <= address <= 65535:
            raise ValueError(
                "expected either `register`, from 30001 (input) or 40001 (holding), "
                "or both `table` and `address`, from 0"
            )
        unit = self.unit or usual_unit
        return drivers.Register(unit, table, address, self.type, self.word_order, self.byte_order)


class Counter(Place):
    wraps_at: int | None = Field(None, ge=2, le=2**32)

    @property
    def modulus(self) -> int:
        return self.wraps_at or (2**16 if self.type.endswith("16") else 2**32)


class Drop(Place):
    scale: float = 1
    offset: float = 0
    unmeasured: float | None = 0  # the value that means "no reading"
    after_s: float = Field(0, ge=0, le=1.5)  # how long the sensor may lag behind the counter

    def height_mm(self, value: float) -> float | None:
        height_mm = round(value * self.scale + self.offset, 1)
        return None if value == self.unmeasured or height_mm <= 0 else height_mm


class RegisterMap(Record):
    counter: Counter
    drop: Drop | None = None


def load_map(name: str, folder: Path) -> RegisterMap:
    """One of the examples, or a file; a relative name starts from the station file's folder."""
    examples = sorted(file.name.removesuffix(".yaml") for file in _EXAMPLES.iterdir())
    if name in examples:
        return load_model(_EXAMPLES / f"{name}.yaml", RegisterMap)
    if not name.lower().endswith((".yaml", ".yml")):
        raise InputError(f"expected standard, manual, a .yaml file, or one of {', '.join(examples)}")
    return load_model(folder / name, RegisterMap)
