// Fetching a language, and the list from which one is chosen.
import { adopt, language } from "./catalogue.js";
import { h } from "./dom.js";
import { get } from "./http.js";

const LANGUAGES = location.pathname === "/login" ? "/login/languages" : "/api/languages";

async function speak(code) {
  adopt(await get(`${LANGUAGES}/${encodeURIComponent(code)}`));
  localStorage.setItem("language", code);
}

// A laboratory's own file may have been removed or spoilt since it was chosen.
export const spoken = speak(localStorage.getItem("language") ?? "en")
  .catch(() => speak("en"))
  .catch(() => {});

export async function offerLanguages(choice) {
  choice.addEventListener("change", () => {
    choice.blur(); // or the pedal would open the list again
    speak(choice.value).catch((error) => {
      choice.value = language();
      document.querySelector("main").prepend(h("p", { class: "error", role: "alert" }, error.message));
    });
  });
  const [languages] = await Promise.all([get(LANGUAGES).catch(() => []), spoken]);
  choice.append(...languages.map(({ code, name }) => h("option", { value: code, selected: code === language() }, name)));
}
