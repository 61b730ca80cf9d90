// Who issues the reports, and by which method as a rule.
import { get, h, post } from "../../common.js";
import { joined } from "../parts/format.js";
import { action, refusal } from "../parts/forms.js";
import { button, field, fields, setAt, withValues } from "./controls.js";

const LOGO_PX = 600; // sharp in print, and light in every test's record
const SIGNERS = 4;

/** The browser opens the picture, so that the server need not. */
async function asPng(file) {
  const image = Object.assign(new Image(), { src: URL.createObjectURL(file) });
  await image.decode().catch(() => Promise.reject(refusal("That file is not a picture. Choose a PNG, JPEG or SVG.", "laboratory.logo")));
  const scale = Math.min(LOGO_PX / Math.max(image.width, image.height), file.type.includes("svg") ? Infinity : 1);
  const canvas = h("canvas", { width: Math.ceil(image.width * scale), height: Math.ceil(image.height * scale) });
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve));
}

function logoField(content, station) {
  const path = (query) => `/api/settings/logo?${new URLSearchParams(station ? { station } : query)}`;
  const picture = h("img", { class: "logo", alt: "The logo", src: content.laboratory?.logo && path({ name: content.laboratory.logo }) });
  const input = h("input", { id: "laboratory.logo", type: "file", accept: "image/*" });
  const remove = button("Remove", () => show(undefined));

  function show(name) {
    setAt(content, "laboratory.logo", name);
    remove.hidden = picture.hidden = !name;
    if (!name) input.value = "";
  }

  input.addEventListener("change", action(async () => {
    if (!input.files.length) return;
    const png = await asPng(input.files[0]);
    const name = await post(path({}), png);
    picture.src = URL.createObjectURL(png);
    show(name);
  }));
  show(content.laboratory?.logo);
  return h("div", { class: "field", id: "laboratory.logo-field" }, h("label", { for: input.id }, "Logo"), input, h("div", { class: "actions" }, picture, remove));
}

async function form(given, station) {
  const content = structuredClone(given);
  const options = (await get("/api/methods")).map(({ id, title }) => [id, title]);
  const signers = { signers: given.laboratory?.signatories?.join("; ") };
  const node = fields(
    field(content, "laboratory.name", "The laboratory's name", { hint: "It heads each report" }),
    field(content, "laboratory.address", "Its address"),
    field(content, "method", "The usual method", { options: [["", "Whichever was used last"], ...options] }),
    logoField(content, station),
    station && field(content, "name", "This station's name", { required: true, hint: "With a new name, browsers must be paired again" }),
    station && field(signers, "signers", "Who signs a report", { hint: `Up to ${SIGNERS} titles, with ; between them. Empty for the usual three` }),
  );

  function read() {
    const { name, method = null, laboratory, signers: titles } = withValues({ ...content, laboratory: content.laboratory ?? {}, ...signers }, node);
    if (titles !== signers.signers) setAt(laboratory, "signatories", titles?.split(";").map((each) => each.trim()).filter(Boolean));
    return { name, method, laboratory: Object.keys(laboratory).length ? laboratory : null };
  }
  return { node, read };
}

const summary = ({ name, method, laboratory }) => joined(laboratory?.name ?? "No name", `station ${name}`, method);

export const laboratory = { title: "Laboratory", summary, form };
