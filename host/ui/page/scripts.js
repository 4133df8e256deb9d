// The recording, and an editor in which scripts are recorded, loaded, saved and played.

import { get, Refusal, send } from "./api.js";
import { play } from "./commands.js";
import { byId, fill, h } from "./dom.js";
import { chooseFile, nameFile } from "./files.js";
import { remembered } from "./memory.js";
import { onChange, overview, watching } from "./state.js";

const kept = remembered("script", {
  text: "",
  /** The file that the editor's text came from. @type {string | undefined} */
  file: undefined,
  /** While the editor records, how much of the recording it has taken. @type {number | undefined} */
  taken: undefined,
});

const [editor, recording] = [byId("editor", "textarea"), byId("recording", "textarea")];
const insert = byId("insert", "select");
let isPlaying = false;

/** @param {Partial<typeof kept>} change */
function update(change) {
  Object.assign(kept, change);
  if (editor.value !== kept.text) editor.value = kept.text;
  fill(byId("script-name"), kept.file);
  byId("record").ariaPressed = String(kept.taken !== undefined);
  for (const id of ["play", "save-script"]) byId(id, "button").disabled = kept.text.trim() === "";
}

/** @returns {Promise<string>} */
async function readRecording() {
  const { text } = await get("page/script");
  recording.value = text;
  recording.scrollTop = recording.scrollHeight;
  if (kept.taken !== undefined && !isPlaying && text.length > kept.taken) {
    update({
      text: kept.text.replace(/[^\n]$/, "$&\n") + text.slice(kept.taken),
      taken: text.length,
    });
  }
  return text;
}

async function playEditor() {
  isPlaying = true;
  try {
    await play(kept.text, kept.file);
  } catch (error) {
    if (error instanceof Refusal && error.place) {
      pointAt(error.place);
      error.message = `line ${error.place.line}: ${error.message}`;
    }
    throw error;
  } finally {
    // A script that recorded itself would double each time that it is played.
    if (kept.taken !== undefined) kept.taken = (await readRecording()).length;
    isPlaying = false;
  }
}

/** Selects from a place to the end of its line. @param {{line: number, column: number}} place */
function pointAt({ line, column }) {
  const lines = editor.value.split("\n").slice(0, line);
  const end = lines.join("\n").length;
  editor.focus();
  editor.setSelectionRange(end - [...(lines.at(-1) ?? "")].slice(column - 1).join("").length, end);
}

/** @param {string} path @param {string} [text] With none, the recording is saved. */
const save = (path, text) => watching(send("PUT", "page/script", { path, text }));

byId("copy-recording").onclick = async () => {
  const text = await readRecording();
  editor.focus();
  editor.select();
  // Unlike setting its value, this can be undone.
  document.execCommand("insertText", false, text);
  update({ text, file: undefined });
};
byId("save-recording").onclick = () => nameFile("Save the recording", "recording.scr", save);
byId("save-script").onclick = () =>
  nameFile("Save the script", "script.scr", (path) => save(path, kept.text));
byId("load-script").onclick = () =>
  chooseFile({
    title: "Load a script",
    hint: "It opens in the editor, and nothing runs until you play it.",
    ending: "",
    load: async (path) => update({ text: (await get("page/script", { path })).text, file: path }),
  });
byId("record").onclick = async () =>
  update({ taken: kept.taken === undefined ? (await readRecording()).length : undefined });
byId("play").onclick = playEditor;

editor.oninput = () => update({ text: editor.value });
editor.onkeydown = (event) => {
  if (event.key === "Enter" && (event.ctrlKey || event.metaKey)) byId("play").click();
};
insert.onchange = () => {
  editor.setRangeText(`${insert.value}\n`, editor.selectionStart, editor.selectionEnd, "end");
  insert.selectedIndex = 0;
  editor.focus();
  update({ text: editor.value });
};

byId("scripts").addEventListener("shown", readRecording);
onChange(() => {
  const options = overview.forms.map(({ usage, about }) => h("option", { title: about }, usage));
  if (insert.length === 0) fill(insert, h("option", { hidden: true }, "Insert…"), options);
  if (!byId("scripts").hidden || kept.taken !== undefined) return readRecording();
});
update({});
