import { h } from "../../common.js";
export const pad = (type) => h("div", { class: "job-pad" }, [..."789456123.0"].map((key) => h("button", { class: "button", type: "button", onclick: () => type(key) }, key)));
