"""How long a whole simulated heavy test takes, and how soon the program starts."""

from tempfile import TemporaryDirectory

from benchmarks._measure import command_seconds

with TemporaryDirectory() as folder:
    demo_s = command_seconds("demo", "--json", "--out", folder)
print(f"labctl demo --json (625 blows, with the chart): {demo_s:.2f} s")
print(f"labctl --help: {command_seconds('--help'):.2f} s")
