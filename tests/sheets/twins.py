"""The sample sheets again, in other words and layouts, and what a careful reader would make of each."""

# ruff: noqa: E501 (a table: one sheet to a line)

from itertools import zip_longest
from typing import NamedTuple

from tests.sheets.made import (
    AIMED,
    BULK,
    DRY,
    DRY2,
    DRY_TIN,
    FULL,
    FULL2,
    HEAVY,
    LIGHT,
    MOULD,
    SOIL,
    TARE,
    TRIAL,
    W2,
    WET_TIN,
    ZAV,
    Made,
    W,
    made,
    plus,
    times,
)


class Twin(NamedTuple):
    name: str
    sheet: Made | str  # text is read only as it stands
    warns: str | None = None  # what a warning or a refusal must name; otherwise there must be none
    tests: tuple | None = (LIGHT,)  # None if no answer is asked for


WATER, DENSITY, GROSS = "Water content (%)", "Dry density (g/cc)", "Mould + wet soil (g)"
BOTH = (LIGHT, HEAVY)
VOLUME = "Mould volume (cc),1000\n"
POINTS = made(WATER, W, DENSITY, DRY).down()
POINTS2 = made(WATER, W2, DENSITY, DRY2).down()


def masses(*more, above=MOULD, below="", gross=GROSS, full=FULL):
    return made("Trial", TRIAL, gross, full, *more, above=above, below=below)


def points(*more, above="", below=""):
    return made("Trial", TRIAL, WATER, W, DENSITY, DRY, *more, above=above, below=below)


def tins(empty, wet, dry):
    return masses(empty, TARE, wet, WET_TIN, dry, DRY_TIN)


def with_rows(*rows, label="Trial", labels=TRIAL):
    names, waters, densities = zip(*rows, strict=True)
    return made(label, [*labels, *names], WATER, [*W, *waters], DENSITY, [*DRY, *densities])


def grouped(heading, first, second, *more):
    return made(heading, [first] * 5 + [second] * 5, *more, WATER, W + W2, DENSITY, DRY + DRY2)


def interleaved(first, second):
    return [cell for pair in zip(first, second, strict=True) for cell in pair]


def large(heading, above="Mould volume (cc),2250\nMould mass (g),2740\n", more=0):
    return masses(WATER, W, gross=heading, full=plus(more, times(2.25, SOIL, 0)), above=above)


# fmt: off
RIVAL_WATERS = [
    Twin("nominal", masses("Moisture (%)", AIMED, WATER, W), "Moisture (%)"),
    Twin("nominal, same heading", masses(WATER, AIMED, WATER, W), WATER),
    Twin("nominal, uneven", masses("w (%)", [6, 9, 11, 12.5, 15], "M.C. %", W), "w (%)"),
    Twin("nominal with the soil's own", masses("Water %", [8.2, 10.2, 12.2, 14.2, 16.2], WATER, W), "Water %"),
    Twin("nominal and close", masses(WATER, [9, 11, 13, 15, 17], WATER, W)),
    Twin("nominal beside an average", masses("Water (%)", AIMED, "Average moisture (%)", W), "Water (%)"),
    Twin("nominal said so", masses("Target moisture (%)", AIMED, WATER, W)),
    Twin("nominal in unknown words", masses("Dosed water (%)", AIMED, WATER, W)),
    Twin("measured in unknown words", masses("Water %", AIMED, "Speedy moisture %", W), "Water %"),
    Twin("measured not understood", masses("Water %", AIMED, "Lab finding", W), "Lab finding", None),
    Twin("measured with no heading", masses("Water %", AIMED, "", W), "unheaded", None),
    Twin("measured called corrected", masses("Water %", AIMED, "Corrected moisture", W), "Corrected", None),
    Twin("two measured", masses("Speedy moisture", plus(1.1, W), "Oven moisture", W), "Speedy"),
    Twin("two alike", masses(WATER, plus(2.1, W), WATER, W), WATER, None),
    Twin("proved by the dry density", masses(WATER, plus(2.1, W), WATER, W, DENSITY, DRY)),
    Twin("proved by the tins", masses("Water", AIMED, WATER, W, *sum(tins("Can g", "Can+wet", "Can+dry").columns[2:], ()))),
    Twin("twin tins", masses("w1 (%)", [9.2, 11.6, 13.1, 15.5, 17], "w2 (%)", [9.4, 11.2, 13.3, 15.1, 17.2])),
    Twin("top and bottom", masses("Top moisture", plus(-0.2, W), "Bottom moisture", plus(0.2, W))),
    Twin("averaged by the sheet", masses("Moisture", plus(-0.9, W), WATER, plus(0.9, W), "Mean moisture", W)),
    Twin("nominal in another table", masses("Water %", AIMED).down() + "\n" + made("Trial", TRIAL, WATER, W).down(), "Water %"),
]
VESSELS = [
    *(Twin(x, tins(f"{x} (g)", f"{x} + wet soil (g)", f"{x} + dry soil (g)")) for x in ("Flask", "Watch glass", "X", "Чашка")),
    Twin("and", tins("Wt. of ramekin", "Wt. of wet soil and ramekin", "Wt. of dry soil and ramekin")),
    Twin("no units", tins("Jar", "Jar + wet", "Jar + dry")),
    Twin("no plus", tins("Beaker (g)", "Beaker wet (g)", "Beaker dry (g)")),
    Twin("empty", tins("Empty foil (g)", "Foil with moist sample (g)", "Foil with dried sample (g)")),
    Twin("tare", tins("Tare (g)", "Bowl + wet soil (g)", "Bowl + dry soil (g)")),
    Twin("gross", tins("Tare", "Gross wet", "Gross dry")),
    Twin("numbered too", masses("Pot no.", [11, 14, 3, 8, 21], "Pot (g)", TARE, "Pot + wet soil", WET_TIN, "Pot + dry soil", DRY_TIN)),
    Twin("two sets", made("Wet density", BULK, *(each for n in (1, 2) for each in (f"Bowl {n}", TARE, f"Bowl {n} + wet soil", WET_TIN, f"Bowl {n} + dry soil", DRY_TIN)))),
    Twin("two names", tins("Blank (g)", "Bowl + wet soil (g)", "Bowl + dry soil (g)"), "Blank"),
    Twin("no tare", masses("Bowl + wet soil (g)", WET_TIN, "Bowl + dry soil (g)", DRY_TIN), "tin_mass", None),
    Twin("tare not mentioned", tins("Bowl (g)", "Wet sample (g)", "Dry sample (g)"), "Bowl", None),
    Twin("tare above", masses("Wet mass (g)", WET_TIN, "Dry mass (g)", DRY_TIN, above=MOULD + "Bowl (g),24\n"), "Bowl", None),
    Twin("tare proved", masses("Bowl", TARE, "Wet mass (g)", WET_TIN, "Dry mass (g)", DRY_TIN, WATER, W)),
    Twin("one tare for all", masses("Bowl + wet soil", plus(120, W), "Bowl + dry soil", [120] * 5, above=MOULD + "Bowl,20\n")),
    Twin("soil in tin", tins("Tin (g)", "Wet soil in tin (g)", "Dry soil in tin (g)"), "in tin"),
    Twin("soil in no tin", masses("Wet soil in tin (g)", plus(100, W), "Dry soil in tin (g)", [100] * 5)),
    Twin("a mould", masses(WATER, W, gross="Barrel + wet soil (g)", above=VOLUME + "Barrel (g),4265\n")),
    Twin("a mould by another name", masses(WATER, W, gross="Barrel + wet soil (g)")),
    Twin("a mould called a container", masses("Container (g)", [4265] * 5, WATER, W, gross="Container + soil (g)", above=VOLUME)),
    Twin("a mould not mentioned", masses(WATER, W, gross="Soil (g)", above=VOLUME + "Barrel (g),4265\n"), "Barrel", None),
    Twin("clean and dry", tins("Clean dry can (g)", "Clean dry can + wet soil", "Clean dry can + dry soil")),
    Twin("empty container", tins("Mass of empty container", "Wet soil with empty container", "Dry soil with empty container")),
    Twin("before and after", tins("Tin alone (g)", "Tin + soil before drying (g)", "Tin + soil after drying (g)")),
    Twin("a dry tin", tins("Dry tin (g)", "Dry tin + wet soil (g)", "Dry tin + dry soil (g)")),
    Twin("initial and final", tins("Tin wt", "Initial tin + soil", "Final tin + soil")),
    Twin("an empty bowl", tins("Empty bowl (g)", "Empty bowl + wet soil (g)", "Empty bowl + dry soil (g)")),
    Twin("tin alone", tins("Tin", "Tin & wet soil", "Tin & oven-dried soil")),
    Twin("empty mould + soil", masses(WATER, W, gross="Empty mould + wet soil (g)")),
]
HELPER_W, HELPER_ZAV = [8, 10, 12, 14, 16, 18, 20], [2.207, 2.114, 2.028, 1.949, 1.876, 1.808, 1.745]
HELPERS = [
    Twin("longer", points("", [], "w (%)", HELPER_W, "ZAV (g/cc)", HELPER_ZAV)),
    Twin("no gap", points(WATER, HELPER_W[:5], "Zero air voids", HELPER_ZAV[:5])),
    Twin("same headings", points("", [], WATER, HELPER_W, DENSITY, HELPER_ZAV).down()),
    Twin("unknown words", points("", [], WATER, HELPER_W[:4], "Kurve", HELPER_ZAV[:4])),
    Twin("on the left", made(WATER, HELPER_W, "ZAV", HELPER_ZAV, "", [], WATER, W, DENSITY, DRY)),
    Twin("below", POINTS + "\n" + made(WATER, HELPER_W, "ZAV (g/cc)", HELPER_ZAV).down()),
    Twin("below, with G", POINTS + "\n" + made(WATER, HELPER_W, "ZAV", HELPER_ZAV, "Gs", [2.68] * 7).down()),
    Twin("a copy for the chart", points("", [], WATER, W, DENSITY, DRY).down()),
    *(Twin(h, points(h, ZAV)) for h in ("Dry density (S=1)", "γd at Sr = 100 %", "Dry density, 100% sat.", "Dry density (wetted)", "Dry density (Gs=2.68)", DENSITY)),
    Twin("line first", made(WATER, W, DENSITY, ZAV, "Dry density achieved", DRY)),
    Twin("90 %", made(WATER, W, "Dry density B", [2.099, 2.001, 1.924, 1.841, 1.776], "Dry density A", DRY)),
    Twin("line beside masses", masses(WATER, W, DENSITY, ZAV)),
    Twin("line beside tins", masses(*sum(tins("Can g", "Can+wet", "Can+dry").columns[2:], ()), DENSITY, ZAV)),
    Twin("numbers for headings", points("100%", ZAV).down()),
    Twin("a rival density", points("Dry density (nuclear)", plus(0.04, DRY)), "nuclear"),
    Twin("a rival not understood", points("Revised", plus(0.04, DRY)), "Revised"),
    Twin("two units", points("Dry density (pcf)", times(62.428, DRY, 1))),
]
RESULT_ROWS = [
    Twin("known", with_rows(("Optimum", 13.5, 1.84), ("Corrected", 11.9, 1.915))),
    Twin("unknown", with_rows(("Adopted", 13.5, 1.84)), "Adopted"),
    Twin("lettered trials", with_rows(("Summit", 13.5, 1.84), labels="ABCDE"), "Summit"),
    Twin("named trials", with_rows(("95% MDD", 10.2, 1.75), labels=[f"Point {n}" for n in TRIAL]), None),
    Twin("no trial column", with_rows(("At optimum", 13.5, 1.84), label="", labels=[""] * 5)),
    Twin("unknown trial column", with_rows(("Adopted", 13.5, 1.84), label="Nr."), "Adopted"),
    Twin("in order, with no trial column", with_rows(("Adopted", 17.5, 1.73), label="", labels=[""] * 5), "Adopted", None),
    Twin("above", made("Trial", ["Peak value", *TRIAL], WATER, [13.5, *W], DENSITY, [1.84, *DRY])),
    Twin("in a remark", made(WATER, [*W, 13.5], DENSITY, [*DRY, 1.84], "Remarks", [""] * 5 + ["optimum"]), "optimum"),
    Twin("after a gap", POINTS + "\n13.5,1.84\n", "row 8", None),
    Twin("only the water", with_rows(("", 15.1, "")), "has no number"),
    Twin("a repeat", with_rows(("Repeat", 12.4, 1.82), ("3a", 14.1, 1.83)), None, ([*LIGHT, (12.4, 1.82), (14.1, 1.83)],)),
    Twin("trials named for the optimum", made("Trial", ["OMC-4", "OMC-2", "OMC", "OMC+2", "OMC+4"], WATER, W, DENSITY, DRY).down()),
    Twin("trials in words", made("Trial", ["Driest", "Drier", "Optimum", "Wetter", "Wettest"], WATER, W, DENSITY, DRY).down()),
    Twin("a remark at the peak", points("Remarks", ["", "", "optimum", "", "spongy"])),
    Twin("rejected", points("Remarks", ["", "rejected", "", "", ""]), "rejected"),
    Twin("yes and no", points("Keep?", ["Y", "Y", "N", "Y", "Y"]), "Keep?"),
]
SEVERAL = [
    *(Twin(f"{h}: {a}", grouped(h, a, b), None, BOTH) for h, a, b in [
        ("Lime (%)", 0, 4), ("Blows", 25, 56), ("Energy", "Standard", "Modified"), ("", "Light", "Heavy"),
        ("Compaction", "Standard Proctor", "Modified Proctor"), ("Series", "Test A", "Test B"),
        ("Kind", "Method A", "Method B"), ("State", "Dry soil", "Wet soil"), ("Level", "Minimum", "Maximum"),
        ("Source", "Station", "Project"), ("Soil description", "Clay", "Sand"), ("Additive", "", "Cement"),
        ("Quality", "Average", "Good"), ("Gs", 2.65, 2.7), ("Method", "Standard", "Modified"), ("Sample", "P", "Q"),
    ]),
    Twin("numbered again", grouped("Effort", "Standard", "Modified", "Trial", TRIAL * 2), None, BOTH),
    Twin("numbered on", grouped("Effort", "Standard", "Modified", "Trial", range(1, 11)), None, BOTH),
    Twin("only numbered again", made("Trial", TRIAL * 2, WATER, W + W2, DENSITY, DRY + DRY2), None, BOTH),
    Twin("written once", made("Effort", ["Standard", *[""] * 4, "Modified"], WATER, W + W2, DENSITY, DRY + DRY2).down(), None, BOTH),
    Twin("interleaved", made("Effort", ["Standard", "Modified"] * 5, WATER, interleaved(W, W2), DENSITY, interleaved(DRY, DRY2)), None, BOTH),
    Twin("interleaved and numbered", made("Trial", interleaved(TRIAL, TRIAL), "Effort", ["Standard", "Modified"] * 5, WATER, interleaved(W, W2), DENSITY, interleaved(DRY, DRY2)), None, BOTH),
    Twin("from masses", made("Effort", ["Standard"] * 5 + ["Modified"] * 5, GROSS, FULL + FULL2, WATER, W + W2, above=MOULD), None, BOTH),
    Twin("nothing between", made(WATER, W + W2, DENSITY, DRY + DRY2), "start again", BOTH),
    Twin("a title between", POINTS + "Heavy\n" + POINTS2.partition("\n")[2], None, BOTH),
    Twin("the headings again", POINTS + POINTS2, None, BOTH),
    Twin("three each", made("Lime", [0] * 3 + [5] * 3, WATER, W[1:4] + W2[1:4], DENSITY, DRY[1:4] + DRY2[1:4]), "Lime", (LIGHT[1:4], HEAVY[1:4])),
    Twin("two moulds in turn", made("Mould no.", [1, 2] * 3, WATER, [*W, 19.2], DENSITY, [*DRY, 1.68]), None, ([*LIGHT, (19.2, 1.68)],)),
    Twin("two days", made("Day", [1] * 3 + [2] * 3, WATER, [*W, 19.2], DENSITY, [*DRY, 1.68]), None, ([*LIGHT, (19.2, 1.68)],)),
    Twin("another table below", POINTS + "\nBlows,Moisture (%)\n15,38.2\n22,36.1\n31,34.4\n"),
    Twin("out of order", made(WATER, [13.2, 9.3, 17.1, 11.4, 15.3], DENSITY, [1.838, 1.712, 1.741, 1.789, 1.806])),
    Twin("the other in unknown words", POINTS + "\n" + made("Nem", W2, "Kuru", DRY2).down(), "Kuru", None),
    Twin("the other beside, in unknown words", points("", [], "Nem", W2, "Kuru", DRY2), "Nem"),
]
SIDE_BY_SIDE = [
    Twin("no gap", made(WATER, W, DENSITY, DRY, WATER, W2, DENSITY, DRY2), None, BOTH),
    Twin("one trial column", points(WATER, W2, DENSITY, DRY2), None, BOTH),
    Twin("two trial columns", points("", [], "Trial", TRIAL, WATER, W2, DENSITY, DRY2), None, BOTH),
    Twin("suffixes", made("Moisture north", W, "Dry density north", DRY, "Moisture south", W2, "Dry density south", DRY2), None, BOTH),
    Twin("standard and modified", made("Standard w (%)", W, "Standard dry density", DRY, "Modified w (%)", W2, "Modified dry density", DRY2), None, BOTH),
    Twin("by quantity", made("Moisture A", W, "Moisture B", W2, "Dry density B", DRY2, "Dry density A", DRY), None, (HEAVY, LIGHT)),
    Twin("one water column", made(WATER, W, "Dry density A", DRY, "Dry density B", DRY2), "separate tests", (LIGHT, list(zip(W, DRY2, strict=True)))),
    Twin("three", made(*(WATER, W, DENSITY, DRY, "", []), *(WATER, W2, DENSITY, DRY2, "", []), WATER, W[:4], DENSITY, plus(-0.1, DRY[:4])), None, (*BOTH, list(zip(W, plus(-0.1, DRY[:4]), strict=False)))),
    Twin("left shorter", made(WATER, W[:4], DENSITY, DRY[:4], "", [], WATER, W2, DENSITY, DRY2), None, (LIGHT[:4], HEAVY)),
    Twin("titles", made(WATER, W, DENSITY, DRY, "", [], WATER, W2, DENSITY, DRY2, above="Standard,,,Modified\n").down(), None, BOTH),
    Twin("titles merged", "Trial,Light,,Heavy,\n" + made("", TRIAL, "w", W, DENSITY, DRY, "w", W2, DENSITY, DRY2).down(), None, BOTH),
    Twin("one mould", masses(WATER, W, "", [], GROSS, FULL2, WATER, W2), None, BOTH),
    Twin("a mould each", made(GROSS, FULL, WATER, W, "", [], GROSS, plus(100, FULL2), WATER, W2, above=VOLUME + "Mould mass (g),4265,,Mould mass (g),4365\n").down(), None, BOTH),
    Twin("two forms", "".join(f"{a},,{b}\n" for a, b in zip(made(WATER, W, DENSITY, DRY).across().split("\n")[:2], made(DENSITY, DRY2, WATER, W2).across().split("\n")[:2], strict=True)), None, BOTH),
    Twin("a result beside a trial", made(WATER, [*W[:4], "MDD"], DENSITY, [*DRY[:4], 1.84], "", [], WATER, W2, DENSITY, DRY2).down(), "row 6", None),
]
IN_THE_MOULD = [
    *(Twin(h, large(h)) for h in (
        "Mass of soil inside the mold", "Specimen from mould, g", "Wet soil (mould removed)", "Net soil in mould",
        "Mould contents (g)", "Wet soil (not including mould)", "Wet soil less mould (g)", "Compacted soil, excluding the mould",
    )),
    Twin("an unknown word between", large("Soil occupying the mould (g)"), "occupying"),
    Twin("gross after all", large("Wet soil in mould (g)", more=2740)),
    Twin("a small mould", masses(WATER, W, gross="Soil in mould (kg)", full=times(0.001, SOIL))),
    Twin("no mould's mass", large("Wet soil in mould (g)", "Mould volume (cc),2250\n")),
    Twin("either will do", large("Wet soil in mould (g)", "Mould volume (cc),2250\nMould mass (g),1500\n"), "in mould"),
    Twin("gross called net", masses(WATER, W, gross="Wet soil (g)"), "Wet soil"),
    *(Twin(f, masses(e, [4265] * 5, WATER, W, gross=f, above=VOLUME)) for e, f in [
        ("Empty mold (g)", "Filled mold (g)"), ("Mould before compaction", "Mould after compaction"),
        ("Mould at start (g)", "Mould at finish (g)"), ("Empty (g)", "Full (g)"), ("Tare (g)", "Gross (g)"),
        ("Barrel empty (g)", "Barrel full (g)"), ("Mould (g)", "Mould + laterite (g)"),
    ]),
    Twin("full, with the empty above", masses(WATER, W, gross="Mould, brimming (g)")),
]
BASES = [
    *(Twin(h, made(h, [8.51, 10.23, 11.66, 13.27, 14.6], "Wet density", BULK)) for h in (
        "Moisture (% w.b.)", "Water, % of total mass", "Moisture content (% of wet soil)", "MC wet basis",
    )),
    *(Twin(h, masses(h, [15.92, 20.39, 24.26, 27.63, 29.77])) for h in ("Volumetric water content (%)", "θ (%)", "Moisture, % by volume")),
    Twin("by volume as a fraction", made("Water content (m3/m3)", [0.1592, 0.2039, 0.2426, 0.2763, 0.2977], DENSITY, DRY)),
    Twin("both bases", masses("Moisture, wet basis", [8.51, 10.23, 11.66, 13.27, 14.6], "Moisture, dry basis", W)),
    Twin("of the wet soil", masses("Water content of wet soil (%)", W)),
    Twin("by dry mass", masses("Water content (% by dry mass)", W)),
    Twin("an unknown basis", masses("Water content (green basis)", W), "green"),
    Twin("an unknown word, borne out", masses("Water content (microwave)", W, DENSITY, DRY)),
]
APART = "Mould volume (cc),1000\nMass of mould (g),3785\n"
PARTS = [
    Twin("unknown", masses(WATER, W, gross="Mould + plinth + soil (g)", above=APART + "Plinth (g),480\n")),
    Twin("in kg, below", masses(WATER, W, gross="Soil, mould and baseplate", above=APART, below="Baseplate: 0.48 kg\n")),
    Twin("a column", masses("Base (g)", [480] * 5, WATER, W, gross="Mould + base + soil", above=APART)),
    Twin("on one line", masses(WATER, W, gross="Mould + base + soil", above=VOLUME + "Mould (g),3785,Mould base (g),480\n")),
    Twin("labels above", masses(WATER, W, gross="Mould + base + soil", above="Volume (cc),Mould (g),Base plate (g)\n1000,3785,480\n\n")),
    Twin("a collar", masses(WATER, W, gross="Mould + collar + soil", above=APART + "Collar (g),480\n")),
    Twin("both given", masses(WATER, W, gross="Mould + base + soil", above=APART + "Mould + base (g),4265\n")),
    Twin("in both", masses(WATER, W, gross="Mould + base + soil", above=VOLUME + "Mould + base (g),4265\nBase (g),480\n")),
    Twin("goes without saying", masses(WATER, W, gross="Mould + base plate + soil")),
    Twin("not mentioned", masses(WATER, W, above=APART + "Base plate (g),480\n"), "Base plate", None),
    Twin("unknown and not mentioned", masses(WATER, W, above=APART + "Stand (g),480\n"), "Stand", None),
    Twin("its mass not given", masses(WATER, W, gross="Mould + stand + soil", above=APART), "stand", None),
    Twin("a collar on the empty one", masses(WATER, W, above=VOLUME + "Mould with collar (g),4465\n"), "collar", None),
    Twin("a lid", masses("Tin (g)", plus(-8, TARE), "Lid (g)", [8] * 5, "Tin + lid + wet soil", WET_TIN, "Tin + lid + dry soil", DRY_TIN)),
    Twin("two moulds", masses(WATER, W, above=MOULD + "Spare mould (g),4190\n"), "Spare"),
    Twin("above and in the table", masses("Mould (g)", [4265] * 5, WATER, W, above=APART), "Mass of mould"),
    Twin("dimensions that disagree", masses(WATER, W, above=MOULD + "Diameter,100 mm,Height,116 mm\n"), "diameter"),
]
BATCH = ("Dry soil (g)", [3000] * 5, "Water (g)", times(30, AIMED))
SAMPLES = [
    Twin("batch", masses("Air-dried soil (kg)", [2.5] * 5, "Dry soil (kg)", [2.4] * 5, "Water (kg)", times(0.024, AIMED), WATER, W)),
    Twin("wet batch", masses("Dry mass (g)", [2500] * 5, "Wet mass (g)", plus(2500, times(25, AIMED)), WATER, W)),
    Twin("batch and tins", masses(*BATCH, "Can (g)", TARE, "Can + wet soil", WET_TIN, "Can + dry soil", DRY_TIN)),
    Twin("batch and sample", masses(*BATCH[:2], "Wet sample (g)", plus(100, W), "Dry sample (g)", [100] * 5)),
    Twin("batch alone", masses(*BATCH), "batch", None),
    *(Twin(f"{grams} g", masses("Wet soil (g)", times(grams / 100, plus(100, W)), "Dry soil (g)", [grams] * 5)) for grams in (20, 750, 1800, 3000)),
    Twin("called so", masses("Moisture sample wet (g)", times(12, plus(100, W)), "Moisture sample dry (g)", [1200] * 5)),
    Twin("in kg", masses("Moist sample", times(0.01, plus(100, W)), "Oven-dry sample", [1.0] * 5)),
    Twin("beside the specimen", made("Wet soil (g)", SOIL, "Wet sample (g)", times(17, plus(100, W)), "Dry sample (g)", [1700] * 5, above=VOLUME)),
    Twin("beside a density", made("Wet density", BULK, "Wet mass (g)", times(9, plus(100, W)), "Dry mass (g)", [900] * 5)),
    Twin("the whole specimen", masses("Wet soil (g)", SOIL, "Dry soil (g)", times(1000, DRY))),
    Twin("the whole specimen, no mould", made("Wet soil (g)", SOIL, "Dry soil (g)", times(1000, DRY), above=VOLUME)),
]
SYMBOLS = [
    *(Twin(f"{w} {d}", made(w, W, d, DRY)) for w, d in [
        ("ω", "ϒd"), ("W%", "pd (Mg/m3)"), ("% H2O", "D.D."), ("Moist. (%)", "Dry dens."), ("wc", "rd (g/cm3)"),
        ("Omega", "Gamma_d"), ("MC", "𝛾d"), ("w [%]", "ρ_d [t/m³]"), ("% M", "Y dry"), ("WC", "DryDen"), ("w", "ρ(d)"),
    ]),
    Twin("wet", made("w", W, "Yb (kN/m3)", times(9.80665, BULK))),
    Twin("dry weight", made("W.C.", W, "Dry Wt.", times(62.428, DRY)), "Dry Wt."),
    Twin("any symbol", made("u (%)", W, "Dd (pcf)", times(62.428, DRY)), "u (%)"),
]
BELOW = "Volume of mould (cc),1000\n"
FACTS = [
    *(Twin(h, masses(WATER, W, above="", below=f"{h},4265\n{BELOW}")) for h in ("Weight of brass mould", "Mass of hinged mould (g)")),
    Twin("no trial column", made(WATER, W, GROSS, FULL, below=f"Hinged mould (g),4265\n{BELOW}")),
    Twin("under samples", made("Sample", "PPPPP", WATER, W, GROSS, FULL, below=f"Hinged mould (g),4265\n{BELOW}").down()),
    Twin("unknown lines", points(below="Room warmth,24\nWitness,Mr Rao\n")),
    Twin("unknown lines, no trial column", made(WATER, W, DENSITY, DRY, below="Room warmth,24\n")),
    Twin("beside", made(GROSS, FULL, WATER, W, "", [], "Mould mass (g)", ["Volume (cc)"], 4265, [1000]).down()),
    Twin("under each table", masses(WATER, W, above="", below=MOULD).down() + masses(WATER, W2, full=plus(100, FULL2), above="", below=MOULD.replace("4265", "4365")).down(), None, BOTH),
]
IN_944 = times(0.9439, SOIL, 1)
FACTORS = [
    *(Twin(line, made("Wet soil (g)", IN_944, WATER, W, above=line + "\n")) for line in (
        "Mould constant,0.06614", "Volume factor = 1.0594", "Mold factor,15.12", "Mold factor (1/ft3),30",
    )),
    Twin("pounds", made("Wet soil (lb)", times(1 / 453.592, IN_944), WATER, W, above="Mold factor,30\n")),
    Twin("a column, 6 in", made("Wet soil (lb)", times(2.124 / 453.592, SOIL), "Mold multiplier", [13.33] * 5, WATER, W)),
    Twin("kg", made("Wet soil (kg)", times(0.001, IN_944, 4), WATER, W, above="Mold factor,66.14\n")),
    Twin("unnamed, of a standard mould", made("Wet soil (g)", IN_944, WATER, W, above="Conversion factor,0.06614\n")),
    Twin("unnamed", made("Wet soil (g)", times(0.9, SOIL), WATER, W, above="Conversion factor,0.06936\n"), "factor"),
    Twin("and a volume", masses(WATER, W, above=MOULD + "Mold factor,0.06243\n")),
    Twin("against the volume", masses(WATER, W, above=MOULD + "Mold factor,0.06614\n"), "944"),
]


def foreign(trial, gross, mould, volume, *tin):
    return made(trial, TRIAL, gross, FULL, mould, [4265] * 5, volume, [1000] * 5, tin[0], TARE, tin[1], WET_TIN, tin[2], DRY_TIN)


LANGUAGES = [
    Twin("es", foreign("Ensayo N°", "Peso suelo húmedo + molde", "Molde solo (g)", "Volumen", "Peso de la tara", "Tara + suelo humedo", "Tara + suelo seco")),
    Twin("pt", foreign("Ponto", "Molde + solo úmido (g)", "Peso do molde (g)", "Volume do molde", "Massa da cápsula", "Cápsula + solo úmido", "Cápsula + solo seco")),
    Twin("fr", foreign("Essai n°", "Masse de l'échantillon + moule (g)", "Poids du moule", "Volume du moule", "Tare", "Poids total humide", "Poids total sec")),
    Twin("de", foreign("Versuch Nr.", "Feuchte Probe + Zylinder [g]", "Masse Zylinder [g]", "Volumen [cm³]", "Behälter [g]", "Feuchte Probe + Behälter", "Trockene Probe + Behälter")),
    Twin("hi", foreign("प्रयास संख्या", "साँचा + गीली मिट्टी का भार (ग्राम)", "खाली साँचे का भार (ग्राम)", "साँचे का आयतन", "डिब्बे का भार", "डिब्बा + गीली मिट्टी", "डिब्बा + सूखी मिट्टी")),
    *(Twin(w, made(w, W, d, DRY)) for w, d in [
        ("Contenido de humedad", "Densidad seca"), ("Teneur en eau (%)", "Masse volumique sèche"),
        ("Wassergehalt w", "Trockendichte"), ("Umidade (%)", "Massa específica aparente seca"), ("नमी (%)", "शुष्क घनत्व"),
        ("Humedad / Water content", "Densidad seca / Dry density"),
    ]),
    Twin("es, water added", made("Agua añadida (%)", AIMED, "Humedad (%)", W, "Densidad húmeda", BULK)),
    Twin("it", made("Umidità (%)", W, "Densità secca", DRY), "Umidità", None),
]
HARMLESS = [
    Twin(heading, sheet(heading, cells))
    for sheet in (points, lambda *more: masses(WATER, W, *more))
    for heading, cells in [
        ("Remarks", ["dry", "", "firm", "soft", "spongy"]), ("Blows", [25] * 5), ("Void ratio", [0.565, 0.498, 0.458, 0.484, 0.539]),
        ("Water added (ml)", times(30, AIMED)), ("Temp (°C)", [21.5, 22, 24.5, 26, 28.5]), ("CBR (%)", [12, 18, 25, 14, 6]),
        ("Kurve", ZAV), ("Sättigung", [44, 61, 77, 85, 85]), ("Nr.", TRIAL), ("Kuru", DRY), ("Islak", BULK),
        ("Oven shelf", [3, 1, 4, 1, 2]), ("S (%)", [44, 61, 77, 85, 85]), ("Hedef", AIMED),
    ]
] + [Twin("lines around", masses(WATER, W, above=MOULD + "Rammer,2.6 kg\nDrop (mm),310\nJob,512\nSoil taken (g),3000\nCollar (g),550\nSample for the oven (g),200\n"))]
TWO_TINS = [interleaved(each, plus(2, each)) for each in (TARE, WET_TIN, DRY_TIN)]
TIN_ROWS = ("Can (g)", TWO_TINS[0], "Can + wet soil (g)", TWO_TINS[1], "Can + dry soil (g)", TWO_TINS[2])
LINE = made(WATER, [11, 13, 15, 17, 19], DENSITY, [2.07, 1.988, 1.912, 1.841, 1.776]).down()
ABBREVIATED = [
    *(Twin(names[1], tins(*names)) for names in [
        ("Can", "Can+WS", "Can+DS"), ("T (g)", "T+W (g)", "T+D (g)"), ("TARE", "WW + T", "WD + T"),
        ("Cont. wt", "Cont.+W.S.", "Cont.+D.S."), ("Wc", "Wc + Ww", "Wc + Ws"),
    ]),
    *(Twin(full, masses(empty, [4265] * 5, WATER, W, gross=full, above=VOLUME)) for empty, full in [
        ("M", "M+S"), ("WM", "WM + WS"), ("Mld (g)", "Mld+WS (g)"), ("Initial weight of mould", "Final weight of mould"),
    ]),
    Twin("defined", tins("MC = Mass of empty, clean can + lid (grams)", "MCMS = Mass of can, lid, and moist soil (grams)", "MCDS = Mass of can, lid, and dry soil (grams)")),
    Twin("a formula", masses("MC = mass of water / mass of dry soil (%)", W)),
    Twin("B.D.", made("W.C. (%)", W, "B.D. (g/cc)", BULK)),
    Twin("# for pounds", made("Moist. %", W, "Dry Dens. #/ft3", times(62.428, DRY, 1))),
    Twin("g/g", made("Water content (g/g)", times(0.01, W), DENSITY, DRY)),
    Twin("ditto", masses("Mould (g)", [4265, *["-do-"] * 4], WATER, W, above=VOLUME)),
]
NOTES = [
    *(Twin(note, points(below=f"{note}\n"), note, None) for note in ("Moisture is given on wet weight basis", "* as a percentage of wet weight", "Water content by volume")),
    Twin("dry basis", points(below="Moisture is given on dry weight basis\n")),
    Twin("tin included", masses("Wet soil (g)", WET_TIN, "Dry soil (g)", DRY_TIN, below="All masses include the tin\n"), "include the tin", None),
    Twin("mould in a note", masses(WATER, W, above="", below='"Note: mould 4265 g, volume 1000 cm3"\n')),
    Twin("mould's details", masses(WATER, W, above="Mould details\nMass (g),4265\nVolume (cc),1000\n")),
    Twin("factor of a standard mould", masses(WATER, W, full=plus(4265, times(0.944, SOIL, 0)), above="Multiply by,0.06613\nMould (g),4265\n")),
    Twin("answer under its labels", f"{POINTS}\nOMC,MDD\n13.5,1.84\n"),
    Twin("line under a title", f"{POINTS}\n100% saturation line (G = 2.68)\n{LINE}"),
    Twin("test under such a title", f"{POINTS}\nAfter saturation\n{POINTS2}", None, BOTH),
    Twin("aimed at, beside tins", masses("Water (%)", AIMED, "Can (g)", TARE, "Can + wet soil", WET_TIN, "Can + dry soil", DRY_TIN)),
]
TINS_IN_TWOS = [
    Twin("below", masses().across() + "\n" + made(*TIN_ROWS).across()),
    Twin("above", made(*TIN_ROWS).across() + "\n" + masses().across()),
    Twin("lettered", masses().across() + "\n" + made("Trial", [f"{n}{x}" for n in TRIAL for x in "ab"], *TIN_ROWS).across()),
    Twin("water contents", masses().across() + "\n" + made(WATER, interleaved(plus(-0.2, W), plus(0.2, W))).across()),
    Twin("one run after the other", masses().across() + "\n" + made(WATER, plus(-0.2, W) + plus(0.2, W)).across()),
    Twin("net soil", made("Trial", TRIAL, "Wet soil in mould (g)", SOIL, above=VOLUME).across() + "\n" + made(*TIN_ROWS).across()),
    Twin("down", masses().down() + "\n" + made(*TIN_ROWS).down()),
]


def abreast(left, right):
    """Two texts side by side, with an empty column between them."""
    lefts, rights = left.splitlines(), right.splitlines()
    width = max(line.count(",") for line in lefts)
    lines = zip_longest(lefts, rights, fillvalue="")
    return "".join(f"{a}{',' * (width - a.count(',') + 2)}{b}\n" for a, b in lines)


BARE, BARE2 = masses(WATER, W, above=""), masses(WATER, W2, above="", full=plus(-265, FULL2))
WET_BASIS = [8.509, 10.233, 11.661, 13.27, 14.603]
ON_WET = made(WATER, WET_BASIS, "Wet density (g/cc)", BULK)
BESIDE = [
    Twin(f"{side} of a table that runs {way}, under {first!r}", abreast(*(getattr(BARE, way)(), first + MOULD)[::order]))
    for way in ("down", "across")
    for side, order in (("right", 1), ("left", -1))
    for first in ("", "Job no,88\n", "Mould details\n")
] + [
    Twin(f"two tests, {way}", abreast(getattr(BARE, way)(), "Sample,A\n" + MOULD) + "\n" + abreast(getattr(BARE2, way)(), "Sample,B\nMould mass (g),4000\n"), tests=BOTH)
    for way in ("down", "across")
] + [
    Twin(f"a note, {way}", abreast(getattr(ON_WET, way)(), "Moisture is on a wet basis"), "wet basis", None)
    for way in ("down", "across")
]

MOULD_LINES = [
    Twin(line, masses(WATER, W, above=line + "\n"))
    for line in (
        '"Mould No 2, Wt 4265 g"\nVolume (cc),1000',
        "Mould No 2,Wt 4265 g,Vol 1000 cc,Rammer 2.6 kg",
        "Mould size: 100 mm dia x 127.32 mm\nMould mass (g),4265",
        "Mould: 100 mm dia x 127.32 mm high\nMould mass (g),4265",
        '"Mold A: height 127.32 mm, dia 100 mm, mass 4265 g"',
    )
]

EASILY_MISREAD = [
    Twin("a plate for a tin", tins("Plate (g)", "Plate + wet soil (g)", "Plate + dry soil (g)")),
    Twin("test numbers that start again", made("Test no.", TRIAL * 2, "Quarry", ["Kota"] * 5 + ["Bundi"] * 5, WATER, W + W2, DENSITY, DRY + DRY2), tests=BOTH),
    Twin("lettered tests", with_rows(("Best", 13.5, 1.84), ("Spec", 11.9, 1.915), label="Test no.", labels="ABCDE"), "Best"),
    Twin("freely named trials", with_rows(("guess", 12.5, 1.88), label="Specimen", labels=["dry 1", "dry 2", "near", "wet 1", "wet 2"]), "guess"),
    Twin("a part in the mould's line", masses(WATER, W, gross="Mould + base + soil (g)", above=VOLUME + '"Mould No 2, Wt 3785 g, base 480 g"\n'), "empty mould", None),
    Twin("a result with no label", with_rows(("", 13.5, 1.84), label="Test no."), "has no number"),
    Twin("a check under a result", with_rows(("Adopted", 13.5, 1.84), ("Check", 11.9, 1.915)), "Check"),
    Twin("small letters after numerals", with_rows(("x", 13.5, 1.84), ("y", 11.9, 1.915), labels=["I", "II", "III", "IV", "V"]), '"y"'),
    Twin("a footnote under test numbers", made("Test no.", TRIAL, WATER, W, GROSS, FULL, below="\n" + MOULD + "Collar (g),310\n")),
    Twin("the whole sample's mass", masses(WATER, W, below="\nSample mass (kg),6\n")),
    Twin("the room", points("Room humidity (%)", [55, 56, 57, 55, 56])),
    Twin("a quotient", made("Water / wet soil (%)", WET_BASIS, "Wet density (g/cc)", BULK)),
    Twin("a fraction in per cent", made("Water fraction (%)", W, DENSITY, DRY)),
    Twin("a difference", masses(WATER, W, gross="Mould + soil - mould (g)", full=SOIL)),
    Twin("a collar left on", masses(WATER, W, full=plus(420, FULL), above=MOULD + "Collar (g),420\n"), "Collar", None),
    Twin("a trial rejected in a note", points(below="\nNote: trial 2 rejected\n"), "trial 2 rejected"),
    Twin("a base in a note", masses(WATER, W, full=plus(310, FULL), below="\nThe full masses include the 310 g base\n"), "310 g base", None),
]

NUMBERED = "Trial,Water content (%),Dry density (g/cc)\n1,9.3,1.712\n2,11.4,1.789\n3,13.2,1.838\n{}4,15.3,1.806\n5,17.1,1.741\n"
FORM = "Trial,1,2,3,4,5\nWater content (%),9.3,11.4,13.2,15.3,17.1{}\nDry density (g/cc),1.712,1.789,1.838,1.806,1.741\n"
INTRUDERS = [
    Twin("two words among numbered trials", NUMBERED.format("Shift,night\n")),
    Twin("two words among numbered tests", NUMBERED.format("Shift no.,night\n").replace("Trial", "Test no.")),
    Twin("two words among trials with no numbers", "w (%),Dry density (g/cc)\n9.3,1.712\n11.4,1.789\n13.2,1.838\nBatch no.,zuma\n15.3,1.806\n17.1,1.741\n", "row 6", None),
    Twin("a row that the numbers pass over", NUMBERED.format("Gauge,14.1,1.87\n"), "Gauge", None),
    Twin("a check of something else", NUMBERED.format("") + "Gauge check (mm),14.1,1.87\n", "Gauge check", None),
    Twin("a trial that is marked as the highest", "Side,w (%),Dry density (g/cc)\ndriest,9.3,1.712\ndrier,11.4,1.789\nmax,13.2,1.838\nwetter,15.3,1.806\nwettest,17.1,1.741\n", "row 4", None),
    Twin("net and gross at once", masses(WATER, W, gross="Wt net of mould + soil (g)", full=plus(750, SOIL), above=VOLUME + "Mould mass (g),750\n"), "Wt net of mould", None),
    Twin("a depth for each trial", points("Depth (m)", [0.5, 1.0, 1.5, 2.0, 2.5]).down(), "Depth (m)"),
    Twin("a sample for each trial", points("Sample ID", ["K7", "K9", "L2", "L4", "M1"]), "Sample ID"),
    Twin("a reading in millimetres", points("Reading (mm)", [4, 4, 4, 4, 4])),
    Twin("the optimum beside a form", FORM.format(",,Optimum,13,1.8")),
    Twin("a line under a form, at unknown water contents", FORM.format("") + "\nPlot x,8,10,12,14,16,18,20\nDry density (g/cc),2.186,2.095,2.011,1.933,1.861,1.794,1.732\n"),
    Twin("an unknown word for dry", tins("Tin only", "Tin plus damp soil", "Tin plus baked soil")),
]
# fmt: on

FAMILIES = {
    "rival waters": RIVAL_WATERS,
    "vessels": VESSELS,
    "helpers": HELPERS,
    "result rows": RESULT_ROWS,
    "several": SEVERAL,
    "side by side": SIDE_BY_SIDE,
    "in the mould": IN_THE_MOULD,
    "bases": BASES,
    "parts": PARTS,
    "samples": SAMPLES,
    "symbols": SYMBOLS,
    "facts": FACTS,
    "factors": FACTORS,
    "languages": LANGUAGES,
    "harmless": HARMLESS,
    "abbreviated": ABBREVIATED,
    "notes": NOTES,
    "tins in twos": TINS_IN_TWOS,
    "beside": BESIDE,
    "mould lines": MOULD_LINES,
    "easily misread": EASILY_MISREAD,
    "intruders": INTRUDERS,
}
