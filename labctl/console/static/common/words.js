// Whatever imports its words from here runs once they are loaded.
import { speak } from "./catalogue.js";

export { language, speak, t } from "./catalogue.js";

// A laboratory's own file may have been removed or spoilt since it was chosen.
await speak(localStorage.getItem("language") ?? "en")
  .catch(() => speak("en"))
  .catch(() => {});
