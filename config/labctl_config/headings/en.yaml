# The words of data sheets' headings. Each key is one idea, or several; its words and phrases follow.
# Case, accents and the marks between a phrase's words do not matter. A word may stand under several keys.
words:
  # What is measured
  mass: wt, wts, wgt, wght, weight, weights, mass, masses
  density: density, densities, dens, den, unit weight, unit wt, unit mass, unitweight, unitwt, uw, rho, gamma
  dry density: >-
    dd, d d, duw, dry d, d density, r d, dryden, drydens,
    drydensity, unit dry weight, unit dry wt, ρd, γd, ɣd, υd, yd, ρ d, γ d, ɣ d, υ d, y d, ρdry, γdry,
    ɣdry, υdry, ydry, pdry, γ dry, ρ dry, y dry, rhod, gammad, rho d, gamma d, rhodry, gammadry, pd, gd
  wet density: >-
    wd, bd, b d, w d, wuw, wetdensity, bulkdensity, unit wet weight, unit wet wt, ρb, ρt, ρm, γb, γt, γm, yb, yt, ρ b, ρ t, ρ m,
    γ b, γ t, γ m, ρbulk, γbulk, ρwet, γwet, ywet, γ wet, ρ wet, γ bulk, ρ bulk, rho b, rho t, rho m, gamma b, gamma t,
    gamma m, rhob, rhot, rhom, gammab, gammat, gammam, rhobulk, gammabulk, rhowet, gammawet
  max dry density: mdd, m d d, ρdmax, γdmax, ydmax
  volume: volume, vol, capacity, volumetric, v v
  diameter: diameter, dia, diam
  height: height, ht, length
  water: water, moisture, h 2 o, moistures, humidity
  content: content, contents
  water content: >-
    mc, wc, m c, w c, watercontent, moisturecontent, water cont, moisture cont, moist content, moist cont, omega
  optimum water content: omc, owc, o m c, o w c, wopt
  water content volume: vwc
  gs: gs, sg, gravity, particle, sp gr, spgr, specific gr, specific grav
  factor: >- # what the soil's mass is multiplied by, in place of a volume
    factor, multiplier, coefficient, conversion factor, multiplication factor, multiplying factor, reciprocal,
    multiply by
  mould factor: mould constant, mold constant, volume constant, mould const, mold const, cylinder constant
  basis: basis, based
  wet basis: >-
    wb, w b, % wet, % of wet, % of the wet, % of moist, % of total, % of the total, mcwb,
    fraction of total, share of total, proportion of total
  dry basis: db, d b

  # What is weighed
  mould: mould, mold, moulds, molds, mld, cylinder
  tin: tin, tins, can, cans, container, containers, cont, cup, dish, pan, tray, crucible, box, bin
  tare: tare
  base: base, plate, baseplate
  collar: collar, extension
  lid: lid, lids, cover
  soil: soil, soils, material, mix, mixture
  sample: sample, samples, specimen, samp, subsample
  sample qualifier: moisture sample, moisture content sample, water content sample, moisture specimen
  mass dry soil: mass of solids, mass of soil solids, weight of solids, weight of soil solids, wt of solids
  soil inside mould: mould contents, mold contents, contents of mould, contents of mold
  wet: wet, moist, bulk, damp, humid, undried, before drying, before oven, before the oven, before oven drying
  compacted: compacted, rammed, total, after compaction, after compacting, after ramming
  dry: dry, dried, ovendry, ovendried, od, after drying, after oven, after the oven, after oven drying
  empty: empty, clean, unfilled, before compaction, before filling
  full: full, filled, gross, loaded, packed, after filling
  net: >-
    net, nett, mould removed, mold removed, mould excluded, mold excluded, demoulded, demolded, extruded,
    mould deducted, mold deducted
  plus: and, +, &, with, plus, including, include, includes, inclusive, incl, containing, holding
  without: without, w o, less, minus, excluding, excl, net of, not including, after removing, after removal
  without collar: no collar, no extension, collar removed, collar off
  inside: in, inside, within, into, from, out of, filling, contained

  # Which figure of several
  max: max, maximum, peak
  optimum: optimum, opt, optimal
  mean: mean, average, avg, av, ave
  measured: oven, actual, measured, true, real, observed, determined, calibrated # as against one that was aimed at
  assumed: assumed
  initial: initial
  position: top, bottom, middle, mid, upper, lower, first, second, third, duplicate, replicate, iii # of twin tins

  # Names, and the head of the form
  number: nos, no, number, num, nr, id, ref, reference, name, code, label, mark, identification
  trial: trial, trials, determination, determinations, det, point, run, observation, obs, reading, trail
  test: test
  location: location, borehole, bh, pit, hole, depth
  method: method, standard, procedure
  part: part # of a standard
  rammer: rammer, hammer
  left_out: >- # as a heading, or as a remark on a trial
    leftout, left out, leave out, exclude, excluded, omit, omitted, reject, rejected, discard, discarded, invalid,
    ignore, ignored, disregard, do not use, not used
  simulated: simulated
  project: project
  contract: contract
  customer: customer, client
  chainage: chainage, station
  description: description
  type: type
  date: date
  tested: tested, testing
  by: by
  operator: technician, operator

  # Labels of rows that are not trials, and of rows that are
  summary: total, grand total, sum, average, mean, avg, min, max, minimum, maximum
  result: >-
    result, results, corrected, correction, adjusted, stone, rock, oversize, design, spec, specification, field, target,
    zav, interpolated, fitted, reported, graph, curve, chart, plot
  repeat: repeat, repeated, retest, rerun, redo, extra, additional, check, recheck, later

  # Figures that look like ours and are not. A heading with one of these words is never used.
  other: >-
    added, add, adding, addition, zero, porosity, drop, fall, blows,
    layers, hygroscopic, natural, field, situ, corrected, retained, passing, oversize, sieve, target, nominal,
    estimated, relative, limit, required, received, receipt, sampled, sampling, issue, report, checked, approved,
    degree, theoretical, line, air, planned, intended, aimed, desired, particle size, sr, ll, pl, pi, wl, wp,
    mixing water, water to mix, room humidity, ambient
  other saturation: zav, zavd, void, voids, saturation, saturated, sat # these may title a line for the chart
  # Other things that a sheet records. A column of them raises no warning.
  unrelated: >-
    remark, remarks, note, notes, comment, comments, temperature, temp, time, hours, minutes, cbr, penetration,
    penetrometer, resistance, strength, shear, vane, kpa, mpa, psi, energy, blow, layer, ratio, stone, rock, coarse,
    fines, serial, s no, sl no, sno, slno, sr no, page, job, balance, swell, plasticity, index, batch, loss, deviation,
    difference, increment, signature, size, cost, days
  # Words that do not change what a heading means
  qualifier: >-
    final, calculated, computed, calc, obtained, achieved, resulting, recorded, value, values, moulding, molding,
    moulded, molded, remoulded, remolded, gravimetric, steel, metal, brass, aluminium, aluminum, glass, plastic, split,
    small, large, big, clay, silt, sand, gravel, aggregate, earth, ground, taken, trimmed, trimming, weighed, weighing,
    drying, constant, light, heavy, standard, modified, mod, std, astm, aashto, unit, units, each, this, its, cutting, portion,
    representative, apparent, grains, present, corresponding, respective, individual, stage, experimental, pore
  filler: >-
    of, the, an, for, at, on, as, to, after, before, specific, sp, stated, lab, laboratory, compaction, proctor,
    internal, inner, solids, used, only, alone, itself, per, reason, is, when, together
