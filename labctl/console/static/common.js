// What every page uses.
export { ask } from "./common/dialog.js";
export { h } from "./common/dom.js";
export { get, post } from "./common/http.js";
export { onStations } from "./common/stations.js";
export { onLanguage, t, told } from "./common/words.js";
