// Loading specs and sets, saving, and cleaning.

import { doomed } from "./cases/marks.js";
import { command, play, quoted } from "./commands.js";
import { check, field, openForm } from "./dialog.js";
import { counted, h } from "./dom.js";
import { chooseFile, nameFile } from "./files.js";
import { clearMessages } from "./messages.js";
import { overview } from "./state.js";

/** @param {HTMLElement} label */
const isChecked = (label) => Boolean(label.querySelector("input")?.checked);

export function loadSpec() {
  const joins = check("Add it to the specs that are loaded", {});
  chooseFile({
    title: "Load a spec",
    hint: "A .wasm file anywhere on this machine, or a stock spec: text, image or table.",
    ending: ".wasm",
    extras: [overview.specs.length > 0 && joins],
    load: (path) => play(command(isChecked(joins) ? "addTestSpec" : "loadTestSpec", quoted(path))),
  });
}

export function loadSet() {
  const adds = check("Add to the cases that are here, and do not replace them", {});
  const options = h("input", {
    type: "text",
    spellcheck: "false",
    placeholder: "column=text; expected=label",
  });
  const load = (/** @type {string} */ path) => {
    const name = isChecked(adds) ? "addTestCases" : "loadTestSet";
    return play(command(name, quoted(path), options.value.trim() || false));
  };
  chooseFile({
    title: "Load a test set",
    hint: "A saved set, a table, a JSON or text file, or a folder of files.",
    ending: "",
    extras: [
      field("Options", options, "For a table: which columns to read, and how."),
      overview.counts.cases > 0 && adds,
    ],
    load,
  });
}

export function saveSet() {
  const save = (/** @type {string} */ path) => play(command("saveTestSet", quoted(path)));
  const caution = `The set still has the ${counted(doomed.size, "case")} that you struck out. Save in the table deletes them.`;
  nameFile(
    "Save the test set",
    "set.jsonl",
    save,
    doomed.size > 0 && h("p", { class: "bad" }, caution),
  );
}

export function clean() {
  const submit = () => play(command("clean")).then(clearMessages);
  const cases = counted(overview.counts.cases, "case");
  openForm(
    { title: "Clean the workbench?", action: "Clean", submit },
    h(
      "p",
      {},
      `This removes ${cases}, the messages and the reports. The spec and the recording stay.`,
    ),
  );
}
