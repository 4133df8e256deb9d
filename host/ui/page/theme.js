// Light and dark. The page follows the system until it is told otherwise.

import { byId, fill } from "./dom.js";

const system = matchMedia("(prefers-color-scheme: dark)");
const current = () => localStorage.getItem("theme") ?? (system.matches ? "dark" : "light");
const other = () => (current() === "dark" ? "light" : "dark");

function apply() {
  document.documentElement.style.colorScheme = current();
  fill(byId("theme"), other() === "dark" ? "Dark theme" : "Light theme");
}

byId("theme").onclick = () => {
  localStorage.setItem("theme", other());
  apply();
};
system.onchange = apply;
apply();
