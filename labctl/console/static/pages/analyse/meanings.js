// What a column can be, in the laboratory's words, and the reader's messages in the words of this page.

const MASS = ["g", "kg", "lb", "oz", "N", "kN"];
const DENSITY = ["g/cm³", "Mg/m³", "kg/m³", "kN/m³", "lb/ft³"];
const SHARE = ["%", "fractions"];
const LENGTH = ["mm", "cm", "in"];
const VOLUME = ["cm³", "litres", "m³", "mm³", "ft³", "in³"];

/** Under each title: the API's name for a quantity, its words, and its units. */
export const GROUPS = {
  Water: {
    water_content: ["Water content", SHARE],
    mean_water_content: ["Average water content", SHARE],
    tin_mass: ["Empty tin", MASS],
    tin_wet: ["Tin + wet soil", MASS],
    tin_dry: ["Tin + dry soil", MASS],
    tin_part: ["Tin's lid, weighed apart", MASS],
    wet_sample: ["Wet sample, without its tin", MASS],
    dry_sample: ["Dry sample, without its tin", MASS],
    water_mass: ["Water lost in the oven", MASS],
    water_wet_basis: ["Water as a share of wet mass", SHARE],
    water_by_volume: ["Water as a share of volume", SHARE],
  },
  Density: {
    dry_density: ["Dry density", DENSITY],
    bulk_density: ["Wet (bulk) density", DENSITY],
    density: ["Density, wet or dry", DENSITY],
    mould_soil: ["Mould + soil", MASS],
    soil: ["Compacted soil, without the mould", MASS],
  },
  "The mould": {
    mould: ["Empty mould", MASS],
    mould_part: ["Base plate, weighed apart", MASS],
    volume: ["Mould's volume", VOLUME],
    diameter: ["Mould's diameter", LENGTH],
    height: ["Mould's height", LENGTH],
    mould_factor: ["Mould factor"],
  },
  Names: {
    trial: ["Trial number"],
    tin: ["Tin number"],
    sample: ["Sample"],
    test: ["Test name"],
    location: ["Location"],
  },
  "The test": {
    gs: ["Specific gravity, G"],
    method: ["Method"],
    mdd: ["The sheet's own MDD", DENSITY],
    omc: ["The sheet's own OMC", SHARE],
    left_out: ["Reason to leave a trial out"],
    simulated: ["Whether it is simulated"],
  },
  "The form's head": {
    project: ["Project"],
    contract: ["Contract"],
    chainage: ["Chainage"],
    description: ["Description"],
    customer: ["Customer"],
    date: ["Date"],
    date_tested: ["Date tested"],
    tested_by: ["Tested by"],
  },
};
const ALL = Object.assign({ ignore: ["Not used"] }, ...Object.values(GROUPS));
export const OF_A_ROW = { trial: "A trial", ignore: "Not a trial" };

export const wordsFor = (quantity) => ALL[quantity]?.[0] ?? quantity;
export const unitsOf = (quantity) => ALL[quantity]?.[1] ?? [];

/** The form's fields that stand for the command line's options. */
export const FIELDS = {
  "--mould-g": ["mould_g", "the empty mould's mass"],
  "--volume-cm3": ["volume_cm3", "the mould's volume"],
  "--decimal": ["decimal", "the decimal mark"],
  "--encoding": ["encoding", "the alphabet"],
  "--worksheet": ["worksheet", "the worksheet"],
  "--method": ["method", "the method"],
};

const OPTION = /--column "(.*?)=(\w+)(:UNIT)?"/g;
const OPTIONS = new RegExp(`(?:([Gg])ive |(?:as )?with )?((?:${OPTION.source} ?)+)`, "g");
const NAMES = new RegExp(`\\b(${Object.keys(ALL).filter((name) => name.includes("_")).join("|")})\\b`, "g");
const isLine = (key) => /(^|!)(row \d+|column [A-Z]+)$/.test(key);
const isAsked = (key, text) => isLine(key) && (text.includes(`"${key}=trial"`) || text.includes("a trial's figures"));

/** The rows and columns of which a message asks whether they are trials. */
export const linesAsked = (text) => [...text.matchAll(OPTION)].map(([, key]) => key).filter((key) => isAsked(key, text));

function asChoices(text, whole, verb, options) {
  const choices = [...options.matchAll(OPTION)].map(([, key, meaning, unit]) => {
    if (unit) return `a unit for “${key}”`;
    return `“${(isAsked(key, text) && OF_A_ROW[meaning]) || wordsFor(meaning)}” for “${key}”`;
  });
  const start = whole.includes("with --") ? "by choosing" : verb === "G" ? "Choose" : "choose";
  return `${start} ${choices.join(" and ")}${options.endsWith(" ") ? " " : ""}`;
}

export const inPageWords = (text) =>
  text
    .replace(/Name (?:it|other headings) with --column "HEADING=quantity\[:unit\]"\./g, "Choose below what each column is.")
    .replace(/ The (?:headings were read as:|table at row \d+ has) .*?\.(?= Note: |$)/gm, "")
    .replace(OPTIONS, (...match) => asChoices(text, ...match))
    .replace("determinations, give both", "determinations, choose it for both")
    .replace(/--column (?=")/g, "")
    .replace(/as --column says/g, "as was chosen")
    .replace(/--column/g, "the lists below")
    .replace(/--decimal \. or --decimal ,/g, "--decimal")
    .replace(/ with (--mould-g|--volume-cm3|--encoding|--method)/g, " in the form above")
    .replace(/--[a-z][\w-]+/g, (option) => FIELDS[option]?.[1] ?? option);

/** For messages, but not for the list of how each heading was read, which gives the API's names. */
export const inPlainWords = (text) =>
  inPageWords(text)
    .replace(/ \((?:mould_soil|bulk_density|water_content)[^()]*\)/g, "")
    .replace(NAMES, (name, _, at, all) => (/["“]/.test(all[at - 1]) ? name : wordsFor(name).toLowerCase()));
