// Work that takes a while: its progress, cancelling it, and the questions that it asks.

/** @import { Progress } from "./types.js" */

import { send } from "./api.js";
import { cancel } from "./commands.js";
import { field, openDialog } from "./dialog.js";
import { button, byId, fill, h, number } from "./dom.js";
import { onNews, pause } from "./state.js";

/** Work that ends sooner than this shows no bar. */
const PATIENCE_SECONDS = 0.3;

byId("cancel").onclick = cancel;

onNews(({ progress }) => {
  const isShown = progress !== null && progress.seconds >= PATIENCE_SECONDS;
  byId("progress").hidden = !isShown;
  byId("guide").hidden = isShown;
  byId("toolbar").ariaBusy = String(isShown);
  if (isShown) showProgress(progress);
  showQuestion(progress);
});

/** @param {Progress} progress */
function showProgress({ work, done, rows, seconds }) {
  const [text, bar] = [byId("progress-text"), byId("progress-bar", "progress")];
  // A screen reader says it again whenever it is replaced.
  if (text.textContent !== work) fill(text, work);
  if (rows) bar.value = done / rows;
  else bar.removeAttribute("value");
  fill(
    byId("progress-count"),
    rows ? `${number(done)} of ${number(rows)} · ` : "",
    `${Math.floor(seconds)} s`,
  );
}

/** How many times the next question is looked for, before its dialog closes. */
const LOOKS = 5;

/** One dialog serves a run of questions. @type {ReturnType<typeof openQuestions> | undefined} */
let questions;
let looks = 0;

/** @param {Progress | null} progress */
function showQuestion(progress) {
  if (progress?.question) {
    looks = 0;
    questions ??= openQuestions();
    questions.ask(progress.question);
  } else if (!progress || ++looks > LOOKS) {
    questions?.close();
    questions = undefined;
  }
}

function openQuestions() {
  let [asked, answered] = [0, 0];
  const input = h("input", { type: "text", required: true, autofocus: true, autocomplete: "off" });
  const answerField = field("", input, "Answers are recorded, so a script gives them again.");

  let sent = Promise.resolve();

  /** An answer waits for the one before, and then for its own question. @param {string | null} text */
  function answer(text) {
    const go = async () => {
      while (dialog.open && asked === answered) await pause(20);
      answered = asked;
      if (dialog.open) await send("POST", "page/answer", { question: asked, text });
    };
    input.value = "";
    sent = sent.then(go, go);
    return sent;
  }

  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    return answer(input.value);
  };
  const buttons = [
    button("Cancel", cancel),
    button("No more", () => answer(null)),
    h("button", { class: "primary" }, "Answer"),
  ];
  const dialog = openDialog(
    "The spec asks",
    h("form", { onsubmit }, answerField, h("footer", {}, buttons)),
  );
  dialog.addEventListener("cancel", cancel);

  return {
    close: () => dialog.close(),
    /** @param {{number: number, prompt: string}} question */
    ask({ number, prompt }) {
      if (number !== asked) input.labels?.[0].replaceChildren(prompt);
      asked = number;
    },
  };
}
