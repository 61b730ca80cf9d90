# One compaction bench, with no devices yet: weights are typed, and the rammer is worked by hand.
# The Settings page of `labctl serve` changes this file, and so may you. `labctl doctor` checks its devices.
name: bench-1

# To connect a balance, replace its entry with the lines that `labctl doctor --port PORT` prints.
# `labctl doctor --ports` lists this computer's ports.
# To ask for a daily check weight, add to a balance:  check: {weight_g: 100, limit_g: 0.05}
balances:
  mould: {protocol: manual, resolution_g: 1}
  tins: {protocol: manual, resolution_g: 0.01}

# For an automatic rammer, write instead:  rammer: {map: standard, port: PORT, unit: 1}
rammer: {map: manual}

# How long a load must be steady before its weight is taken.
capture: {settle_s: 0.5}

# Without this, a mould has its method's nominal volume and is weighed with its base plate.
# moulds:
#   - {id: M1, volume_cm3: 998.5, mass_g: 4215, base_plate: true}

# How long a tare in the tin register is kept, and how far a spot check may be from it.
# tares: {keep_days: 90, limit_g: 0.05}

# For reports. A balance, the rammer and a mould may each have an id and a calibration_due too.
# oven: {id: OV-1, calibration_due: 2027-03-31}
# laboratory: {name: Site laboratory, address: "Camp 2, km 14", logo: logo.png}

# A folder on a stick or another disk, for the daily backup.
# backup: {folder: FOLDER}
