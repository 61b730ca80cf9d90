// Whatever imports its words from here runs once they are loaded.
import { spoken } from "./language.js";

export { language, onLanguage, t, told } from "./catalogue.js";

await spoken;
