# One compaction bench. A port is a device (/dev/..., or COM3 on Windows), socket://host:port or usb:SERIAL.
# `labctl doctor --port PORT` prints a balance's lines, and `labctl doctor` checks this whole file's devices.
name: bench-1

balances:
  # Add baud and framing (such as 8N1) where they are not the maker's factory settings.
  mould: {port: /dev/ttyUSB0, protocol: mt-sics, capacity_g: 15000, resolution_g: 1}
  tins: {port: /dev/ttyUSB1, protocol: mt-sics, capacity_g: 500, resolution_g: 0.01}

# For a hand rammer, write instead:  rammer: {map: manual}
rammer: {map: standard, port: "tcp://127.0.0.1:5020", unit: 1}

# How long a load must be steady before its weight is taken.
capture: {settle_s: 0.5}

# Without this, a mould has its method's nominal volume and is weighed with its base plate.
# moulds:
#   - {id: M1, volume_cm3: 998.5, mass_g: 4215, base_plate: true}

# For reports. A balance, the rammer and a mould may each have an id and a calibration_due too.
# oven: {id: OV-1, calibration_due: 2027-03-31}
# laboratory: {name: Site laboratory, address: "Camp 2, km 14", logo: logo.png}
