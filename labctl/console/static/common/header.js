// On every page: the account, and the choice of language.
import "./account.js";
import { h } from "./dom.js";
import { get } from "./http.js";
import { announce } from "./stations.js";
import { language, speak } from "./words.js";

const choice = document.getElementById("language");

choice.addEventListener("change", async () => {
  choice.blur(); // or the pedal would open the list again
  try {
    await speak(choice.value);
    announce();
  } catch (error) {
    choice.value = language();
    document.querySelector("main").prepend(h("p", { class: "error", role: "alert" }, error.message));
  }
});

const languages = await get("/api/languages").catch(() => []);
choice.append(...languages.map(({ code, name }) => h("option", { value: code, selected: code === language() }, name)));
