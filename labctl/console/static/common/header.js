// On every page: the account, and the choice of language.
import "./account.js";
import { offerLanguages } from "./language.js";
import { announce } from "./stations.js";
import { onLanguage } from "./words.js";

onLanguage(announce);
await offerLanguages(document.getElementById("language"));
