"""Frame formats after descriptions of real indicators, and others that cheap ones might send."""

from dataclasses import dataclass
from decimal import Decimal
from functools import reduce
from operator import xor

GRAMS = {"kg": Decimal(1000), "g": Decimal(1), "lb": Decimal("453.59237")}


@dataclass
class Display:
    """What a display shows, in the pieces that frames are made of."""

    value: Decimal
    steady: bool = True
    count: int = 7

    def __post_init__(self):
        self.v = f"{self.value:f}"  # -4.17
        self.a = self.v.lstrip("-")  # 4.17
        self.d = self.a.replace(".", "").lstrip("0") or "0"  # 417
        self.places = -self.value.as_tuple().exponent
        self.minus = self.value < 0
        self.s = "-" if self.minus else "+"
        self.b = "-" if self.minus else " "

    def f(self, steady, moving):
        return steady if self.steady else moving


def xored(text):
    return reduce(xor, text.encode("latin-1"))


def summed(text):
    return sum(text.encode("latin-1")) % 256


def yaohua(w, plus_30h=False):
    body = f"{w.s}{w.d:0>6}{w.places}"
    x = xored(body)
    return f"\x02{body}" + (chr(48 + x // 16) + chr(48 + x % 16) if plus_30h else f"{x:02X}") + "\x03"


def toledo(w, tare="000000", check=True, kg=True, pad="0"):
    b = 0x20 | 2 * w.minus | 8 * (not w.steady) | 16 * kg
    text = f"\x02{chr(0x2A + w.places)}{chr(b)} {w.d:{pad}>6}{tare}\r"
    return text + (chr(-summed(text) % 128) if check else "")


def checked(body, check, head="\x02", tail="\x03"):
    return head + body + check(body) + tail


N = "\r\n"
# The load that is taught, the capacity in its unit, and the frame.
FORMATS = {
    "ohaus adventurer": ("71.46 g", 4100, lambda w: f"{w.v:>9} g   {w.f(' ', '?')} {N}"),
    "mettler printer": ("0.5127 g", 220, lambda w: f"     N {w.f(' ', 'D')}{w.v:>11} g   {N}"),
    "sics 12 wide": ("187.43 g", 3200, lambda w: f"S {w.f('S', 'D')} {w.v:>12} g{N}"),
    "sartorius blanked": ("187.4 g", 3200, lambda w: f"{w.s}{w.a:>8}  {w.f('g', ' ')}  {N}"),
    "adam cpw": ("0.74 lb", 75, lambda w: f"{w.s}{w.a:>6}  lb{N}"),
    "yaohua": ("6.42 kg", 30, yaohua),
    "yaohua 30h": ("4.17 kg", 30, lambda w: yaohua(w, plus_30h=True)),
    "yaohua reversed": ("6.375 kg", 30, lambda w: "=" + f"{'-' if w.minus else '0'}{w.a:0>7}"[::-1]),
    "reversed blanks": ("12.35 kg", 150, lambda w: "=" + f"{w.v:>7}"[::-1]),
    "reversed end": ("4.17 kg", 30, lambda w: f"{w.b}{w.a:0>6}"[::-1] + "="),
    "toledo": ("6.42 kg", 30, toledo),
    "toledo no check": ("12.35 kg", 60, lambda w: toledo(w, check=False)),
    "toledo no tare": ("4.170 kg", 30, lambda w: toledo(w, tare="", check=False)),
    "toledo lb blanks": ("9.18 lb", 60, lambda w: toledo(w, "     0", kg=False, pad=" ")),
    "shinko": ("46.817 g", 620, lambda w: f"{w.s}{w.a[:-1]:0>6}/{w.a[-1]} G {w.f('S', 'U')}{N}"),
    "vibra": ("187.43 g", 3200, lambda w: f"{w.s}{w.a:0>7} G {w.f('S', 'U')}{N}"),
    "plain": ("6.27 kg", 30, lambda w: f"{w.s}{w.a:0>7}kg{N}"),
    "g&g": ("18.407 g", 300, lambda w: f"{w.b}{w.a:>8} g {N}"),
    "framed": ("5.735 kg", 30, lambda w: f"\x02{w.f('A', 'B')}{w.v:>8}\r\x03"),
    "implied": ("4.17 kg", 30, lambda w: f"{w.s}{w.d:0>6}{N}"),
    "implied blanks": ("5.000 kg", 30, lambda w: f"{'-' * w.minus + w.d:>7}\r"),
    "implied unsigned": ("12.35 kg", 150, lambda w: f"\x02{'-' if w.minus else '0'}{w.d:0>5}\x03"),
    "comma": ("187.43 g", 2200, lambda w: f"{w.v.replace('.', ','):>9} g{N}"),
    "comma csv": ("6.42 kg", 30, lambda w: f"{w.f('ST', 'US')};{w.s}{w.a.replace('.', ','):0>8};kg{N}"),
    "brackets": ("187.43 g", 2200, lambda w: f"{w.s}{w.a[:-1]:>8}[{w.a[-1]}]g {N}"),
    "round brackets": ("71.46 g", 620, lambda w: f"{w.v[:-1]:>8}({w.v[-1]}) g{N}"),
    "no unit": ("6.421 kg", 30, lambda w: f"{w.s}{w.a:0>7}{N}"),
    "digits only": ("6.421 kg", 30, lambda w: f"{w.v.zfill(8)}{N}"),
    "ww": ("4.17 kg", 30, lambda w: f"ww{w.v.zfill(7)}kg{N}"),
    "wn": ("5.000 kg", 30, lambda w: f"wn{w.v.zfill(8)}kg{N}"),
    "address": ("4.17 kg", 30, lambda w: f"01 {w.f('ST', 'US')},GS,{w.v:>8} kg{N}"),
    "address touching": ("6.42 kg", 30, lambda w: f"@02{w.s}{w.a:0>7}\r"),
    "channel": ("12.35 kg", 60, lambda w: f"W1:{w.v:>7}kg{N}"),
    "hash end": ("4.17 kg", 30, lambda w: f"{w.v:>7}#"),
    "nul end": ("187.43 g", 600, lambda w: f"{w.s}{w.a:>7}g\0"),
    "lf cr": ("187.43 g", 2200, lambda w: f"WT {w.s}{w.a:>9} g \n\r"),
    "lf first": ("12.35 kg", 60, lambda w: f"\n{w.v:>7}KG\r"),
    "square": ("6.42 kg", 30, lambda w: f"[{w.v.zfill(7)}]"),
    "start only": ("4.17 kg", 30, lambda w: f"${w.s}{w.a:0>6}"),
    "stx only": ("6.420 kg", 30, lambda w: f"\x02{w.v:>8}"),
    "ff start": ("12.35 kg", 60, lambda w: f"\xff{w.f('S', 'M')}{w.b}{w.d:0>6}"),
    "unpadded": ("4.17 kg", 30, lambda w: f"{w.v} kg{N}"),
    "unpadded bare": ("187.43 g", 2200, lambda w: f"{w.v}{N}"),
    "unpadded label": ("6.42 kg", 30, lambda w: f"Weight: {w.v}kg{N}"),
    "left aligned": ("4.17 kg", 30, lambda w: f"{w.v:<8}kg{N}"),
    "unit first": ("6.42 kg", 30, lambda w: f"kg {w.v:>8}{N}"),
    "flag after": ("12.35 kg", 60, lambda w: f"{w.b}{w.a:>7} kg {w.f('OK', 'MO')}{N}"),
    "star": ("187.43 g", 2200, lambda w: f"{w.f('*', ' ')}{w.v:>9} g{N}"),
    "sign after": ("4.17 kg", 30, lambda w: f"{w.a:>7}{w.b} kg{N}"),
    "condec": ("9.18 lb", 60, lambda w: f"\x02{w.b}{w.a:>7}LG{w.f(' ', 'M')}{N}"),
    "cardinal": (
        "6.42 kg",
        30,
        lambda w: f"\r{w.s}{w.a:0>7}{w.f(' ', 'm') if w.value or not w.steady else 'z'} kg g  \x03",
    ),
    "sma": ("4.170 kg", 30, lambda w: f"\n{' ' if w.value else 'Z'}1G{w.f(' ', 'M')} {w.v:>10}kg \r"),
    "nci": (
        "9.18 lb",
        30,
        lambda w: f"\n{w.v.zfill(6)}LB\r\nS{(not w.steady) + 2 * (not w.value)}{int(w.minus)}\r\x03",
    ),
    "block": ("4.17 kg", 30, lambda w: f"GROSS {w.v:>8} kg{N}PCS          0{N}{N}"),
    "block of three": (
        "6.42 kg",
        30,
        lambda w: f"G {w.value + Decimal('1.25'):>8} kg{N}T     1.25 kg{N}N {w.v:>8} kg{N}",
    ),
    "block untared": (
        "6.42 kg",
        30,
        lambda w: f"Gross:{w.v:>8}kg{N}Tare :    0.00kg{N}Net  :{w.v:>8}kg{N}{N}",
    ),
    "ticket": ("12.35 kg", 60, lambda w: f"No.{w.count:04}{N}Date 2026-03-09{N}N.W.:{w.v:>8}kg{N}{N}"),
    "xor byte": (
        "6.42 kg",
        30,
        lambda w: checked(
            f"{w.f('S', 'U')}{w.b}{w.a:0>6}kg", lambda b: chr(xored(b)), "\x01\x02", "\x03\x04"
        ),
    ),
    "sum hex": ("4.17 kg", 30, lambda w: checked(f"{w.s}{w.a:0>7}", lambda b: f"{summed(b):02X}", ":", N)),
    "nmea": (
        "187.43 g",
        2200,
        lambda w: checked(f"WT,{w.v},g,{w.f('S', 'U')}", lambda b: f"*{xored(b):02X}", "$", N),
    ),
    "counter": ("4.17 kg", 30, lambda w: f"{w.count % 1000:03},{w.v:>8},kg{N}"),
    "clock": ("187.43 g", 2200, lambda w: f"10:{w.count // 60 % 60:02}:{w.count % 60:02} {w.v:>9} g{N}"),
    "with tare": ("6.42 kg", 30, lambda w: f"{w.f('S', 'U')}{w.s}{w.a:0>6},T+000.00{N}"),
    "whole grams": ("4170 g", 30000, lambda w: f"{w.v:>7} g{N}"),
    "json": ("12.35 kg", 60, lambda w: f'{{"w":{w.v},"u":"kg","st":{w.f(1, 0)}}}\n'),
    "cas lamp": (
        "6.421 kg",
        30,
        lambda w: f"{w.f('ST', 'US')},GS,1{chr(0x84 + 64 * w.steady + (not w.value))},{w.v.zfill(8)} kg{N}",
    ),
}
