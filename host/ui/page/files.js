// Dialogs that choose a file to read, or name one to write. Both are files of Morphy's machine.

/** @import { Child } from "./dom.js" */

import { get, Refusal } from "./api.js";
import { field, openForm } from "./dialog.js";
import { button, fill, h, number } from "./dom.js";
import { remembered } from "./memory.js";
import { overview } from "./state.js";

/** By a dialog's title, the folder or the name that it last had. */
const last = remembered("files", /** @type {Record<string, string>} */ ({}));

/** @param {string} folder @param {string} name */
const within = (folder, name) => (folder === "." ? name : `${folder}/${name}`);

/** @param {string} value */
const pathInput = (value) =>
  h("input", { type: "text", required: true, autofocus: true, spellcheck: "false", value });

/**
 * @param {object} purpose
 * @param {string} purpose.title @param {string} purpose.hint
 * @param {string} purpose.ending How the names of the files to list end.
 * @param {Child[]} [purpose.extras] @param {(path: string) => Promise<unknown>} purpose.load
 */
export function chooseFile({ title, hint, ending, extras = [], load }) {
  const path = pathInput("");
  const [heading, listing] = [h("code"), h("ul", { class: "listing", "aria-label": "Files" })];
  const roots = [...new Set([".", overview.out, ...overview.readable])];
  const nameOf = (/** @type {string} */ folder) => (folder === "." ? "working folder" : folder);
  const places = roots.map((root) => button(nameOf(root), () => browse(root), { class: "link" }));
  const { form } = openForm(
    { title, action: "Load", submit: () => load(path.value) },
    field("Path", path, hint),
    h("div", { class: "places" }, heading, places),
    listing,
    extras,
  );
  browse(last[title] ?? ".");

  /** @param {string} folder */
  async function browse(folder) {
    last[title] = folder;
    const hadFocus = listing.contains(document.activeElement);
    const above = folder.includes("/") ? folder.slice(0, folder.lastIndexOf("/")) : ".";
    const up =
      !roots.includes(folder) &&
      h(
        "li",
        {},
        button("../", () => browse(above), { "aria-label": "Folder above" }),
      );
    const entries = await contents(folder);
    if (last[title] !== folder) return;
    fill(heading, `${folder}/`);
    fill(listing, up, entries);
    if (hadFocus) listing.querySelector("button")?.focus();
  }

  /** @param {string} folder */
  async function contents(folder) {
    const note = (/** @type {string} */ text) => h("li", { class: "dim" }, text);
    try {
      /** @type {{entries: {name: string, folder: boolean}[], total: number}} */
      const { entries, total } = await get("page/folder", { path: folder });
      const wanted = entries.filter((one) => one.folder || one.name.endsWith(ending));
      return [
        ...wanted.map((one) => h("li", {}, entry(within(folder, one.name), one.name, one.folder))),
        wanted.length === 0 && note(`No ${ending} files here.`),
        total > entries.length && note(`and ${number(total - entries.length)} more: type the path`),
      ];
    } catch (error) {
      if (error instanceof Refusal)
        return [note(folder === overview.out ? "Nothing has been saved yet." : error.message)];
      throw error;
    }
  }

  /** @param {string} full @param {string} name @param {boolean} isFolder */
  function entry(full, name, isFolder) {
    if (isFolder)
      return button(`${name}/`, () =>
        browse(full).then(() => Object.assign(path, { value: `${full}/` })),
      );
    const pick = () => Object.assign(path, { value: full });
    return button(name, pick, { class: "file", ondblclick: () => form.requestSubmit() });
  }
}

/**
 * @param {string} title @param {string} suggestion
 * @param {(path: string) => Promise<unknown>} save @param {Child} [note]
 */
export function nameFile(title, suggestion, save, note) {
  const path = pathInput(last[title] ?? suggestion);
  const submit = () => save(path.value).then(() => Object.assign(last, { [title]: path.value }));
  const hint = `It goes under ${overview.out}/, in place of any file of that name.`;
  openForm({ title, action: "Save", submit }, field("File name", path, hint), note);
  path.select();
}
