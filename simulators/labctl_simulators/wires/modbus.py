"""A Modbus device's side of TCP and RTU, for functions 3, 4, 6 and 16.

Written out here because a library's server owns its socket, leaving no place to spoil the bytes, and
because a client tested against its own library could share a mistake with it.
"""

import struct
from collections.abc import Mapping, Sequence
from typing import Protocol

ILLEGAL_FUNCTION, ILLEGAL_ADDRESS, ILLEGAL_VALUE, DEVICE_FAILURE = 1, 2, 3, 4
_LONGEST_FRAME = 256

Table = Mapping[int, int]  # by wire address


class ModbusError(Exception):
    def __init__(self, code: int) -> None:
        super().__init__(f"Modbus exception {code}")
        self.code = code


class Registers(Protocol):
    def heard(self, function: int, data: bytes) -> None:
        """A request for this unit has arrived, whatever it asks."""

    def inputs(self) -> Table: ...

    def holdings(self) -> Table: ...

    def write(self, address: int, values: Sequence[int]) -> None: ...


class _Modbus:
    def __init__(self, units: Mapping[int, Registers]) -> None:
        self._units = units
        self._buffer = b""

    def wait_s(self) -> None:
        """A Modbus device never speaks unasked."""

    def _reply(self, unit: int, request: bytes) -> bytes:
        self._units[unit].heard(request[0], request[1:])
        try:
            return request[:1] + self._perform(self._units[unit], request[0], request[1:])
        except ModbusError as error:
            return bytes([request[0] | 0x80, error.code])

    def _perform(self, registers: Registers, function: int, data: bytes) -> bytes:
        if function not in (3, 4, 6, 16):
            raise ModbusError(ILLEGAL_FUNCTION)
        if len(data) < 4 or (function != 16 and len(data) > 4):
            raise ModbusError(ILLEGAL_VALUE)
        address, number = struct.unpack_from(">HH", data)
        count = 1 if function == 6 else number
        if not 1 <= count <= 125 or (function == 16 and not (len(data) == 5 + 2 * count == 5 + data[4])):
            raise ModbusError(ILLEGAL_VALUE)
        if function in (3, 4):
            table = registers.inputs() if function == 4 else registers.holdings()
            addresses = range(address, address + count)
            if any(at not in table for at in addresses):
                raise ModbusError(ILLEGAL_ADDRESS)
            return struct.pack(f">B{count}H", 2 * count, *(table[at] for at in addresses))
        registers.write(address, [number] if function == 6 else struct.unpack(f">{count}H", data[5:]))
        return data[:4]


class ModbusTcp(_Modbus):
    def exchange(self, received: bytes) -> bytes:
        self._buffer += received
        replies = b""
        while len(self._buffer) >= 7:
            transaction, protocol, length, unit = struct.unpack_from(">HHHB", self._buffer)
            if protocol or not 2 <= length < _LONGEST_FRAME:
                self._buffer = b""
                break
            if len(self._buffer) < 6 + length:
                break
            request, self._buffer = self._buffer[7 : 6 + length], self._buffer[6 + length :]
            if unit in self._units:
                reply = self._reply(unit, request)
                replies += struct.pack(">HHHB", transaction, 0, len(reply) + 1, unit) + reply
        return replies


class ModbusRtu(_Modbus):
    """Finds frames by length and CRC, since sockets and ptys do not keep the silences between them."""

    def exchange(self, received: bytes) -> bytes:
        self._buffer += received
        replies = b""
        while request := self._take_request():
            reply = request[:1] + self._reply(request[0], request[1:])
            replies += reply + _crc(reply)
        self._buffer = self._buffer[-_LONGEST_FRAME:]
        return replies

    def _take_request(self) -> bytes | None:
        for start in range(len(self._buffer) - 3):
            if self._buffer[start] not in self._units:
                continue
            rest = self._buffer[start : start + _LONGEST_FRAME]
            length = _request_length(rest)
            if length <= len(rest) and _crc(rest[: length - 2]) == rest[length - 2 : length]:
                self._buffer = self._buffer[start + length :]
                return rest[: length - 2]
        return None


def _request_length(frame: bytes) -> int:
    if frame[1] in (15, 16):
        return 9 + (frame[6] if len(frame) > 6 else 0)
    return 8 if 1 <= frame[1] <= 6 else len(frame)


def _crc(data: bytes) -> bytes:
    crc = 0xFFFF
    for byte in data:
        crc ^= byte
        for _ in range(8):
            crc = (crc >> 1) ^ 0xA001 if crc & 1 else crc >> 1
    return crc.to_bytes(2, "little")
