"""What one snapshot of the input registers can show to be wrong with an implementation of the map.

Nothing is written: on a faulty implementation, any command might move the machine.
"""

from collections.abc import Iterator, Sequence

_USUAL_MASS_G = range(1000, 10_001)
_USUAL_DROP = range(1000, 10_001)  # 0.1 mm
_MOST_BLOWS_IN_A_LIFE = 100_000_000
_WRAP = 2**32


def departures(registers: Sequence[int]) -> Iterator[str]:
    """`registers` are inputs 0 to 79, from a machine that reports map version 1."""
    _, state, interlocks, fault = registers[:4]
    count, target = (registers[at] << 16 | registers[at + 1] for at in (4, 6))
    ahead = (target - count) % _WRAP
    if interlocks > 0b111:
        yield f"register 2 is {interlocks:#x}, but only bits 0 to 2 are defined. Are its bytes swapped?"
    if fault > 5:
        yield f"register 3 holds fault {fault}, but the map has only 0 to 5."
    if state != 1 and (state == 2) != bool(fault):
        yield f"the state is {state} while the fault is {fault}. State 2 goes with a latched fault."
    if state == 1 and not 0 < ahead <= 64:
        yield f"it is running, but its target ({target}) is not 1 to 64 ahead of its counter ({count})."
    if count > _MOST_BLOWS_IN_A_LIFE and (registers[5] << 16 | registers[4]) < _MOST_BLOWS_IN_A_LIFE:
        yield f"the counter reads {count}. Registers 4 and 5 must have the high word first."
    if registers[8] and registers[8] not in _USUAL_MASS_G:
        yield f"register 8 gives a rammer of {registers[8]} g. It must be in grams, or 0 if unknown."
    if any(registers[11:16]):
        yield "registers 11 to 15 are reserved, and must be 0."
    drops = [drop for drop in registers[16:] if drop]
    if drops and not any(drop in _USUAL_DROP for drop in drops):
        yield f"the drop log holds {drops[0]}, which is {drops[0] / 10:g} mm. It must be in 0.1 mm."
