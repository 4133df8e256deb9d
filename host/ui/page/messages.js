// The two message panels: what was done, and what failed.

/** @import { Finding, Message } from "./types.js" */

import { caseLink } from "./cases/detail.js";
import { showFailures } from "./cases/query.js";
import { button, byId, counted, fill, h, prose } from "./dom.js";
import { remembered } from "./memory.js";
import { clearReports, showReport } from "./reports/list.js";
import { onChange, onNews, overview } from "./state.js";

const MAX_LINES = 1000;

/** The number of the last message that was cleared away. */
const kept = remembered("messages", { cleared: 0 });
let latest = 0;

const done = byId("done");
const [findings, breakages] = [h("div"), h("div")];
const calm = h("p", { class: "empty" });
fill(byId("failed"), breakages, findings, calm);

function clearLog() {
  kept.cleared = latest;
  fill(done);
  fill(breakages);
  showCalm();
}

export function clearMessages() {
  clearLog();
  clearReports();
}

byId("clear-messages").onclick = clearLog;

onNews(({ messages, seen }) => {
  latest = seen;
  const fresh = messages.filter((message) => message.number > kept.cleared);
  if (fresh.length === 0) return;
  const isAtEnd = done.scrollTop + done.clientHeight > done.scrollHeight - 60;
  done.append(...fresh.map(line));
  while (done.childElementCount > MAX_LINES) done.firstChild?.remove();
  if (isAtEnd) done.scrollTop = done.scrollHeight;

  for (const message of fresh) {
    if (message.kind === "broke") breakages.prepend(breakage(message.text, message.cases));
  }
  while (breakages.childElementCount > MAX_LINES) breakages.lastChild?.remove();
  showCalm();
});

onChange(() => {
  fill(findings, overview.findings.map(finding));
  showCalm();
});

function showCalm() {
  const { checks } = overview.counts;
  calm.hidden = findings.hasChildNodes() || breakages.hasChildNodes();
  fill(
    calm,
    checks > 0 ? `None of ${counted(checks, "check")} failed.` : "Nothing has been checked yet.",
  );
}

/** @param {Message} message */
function line(message) {
  const { text } = message;
  const p = (/** @type {import("./dom.js").Child[]} */ ...content) =>
    h("p", { class: message.kind }, content);
  switch (message.kind) {
    case "step":
      return p(h("b", {}, `${message.verb} ${message.count}`), ` ${text}`);
    case "refused":
      return p(h("b", {}, prose(text)), "\n", ...prose(message.help));
    case "broke":
      return p(text.split("\n")[0]);
    case "report":
      return p(
        h("b", {}, "reported "),
        button(text, () => showReport(text), { class: "link" }),
      );
    default:
      return p(text);
  }
}

/** @param {Finding} finding */
function finding({ metamorphism, count, excused, message, reason, case: row }) {
  const all = button(counted(count, "case"), () => showFailures(metamorphism), {
    class: "link",
    title: "List them in the table",
  });
  return h(
    "article",
    {},
    h("header", {}, h("h3", {}, metamorphism ?? `the program ${row.error}`), all),
    excused && h("p", { class: "dim" }, "A baseline or a tolerance excuses it."),
    message && h("p", {}, prose(message)),
    caseLink(row),
    reason && h("p", { class: "dim" }, reason),
  );
}

/** @param {string} text @param {string[]} ids */
function breakage(text, ids) {
  const [title, ...evidence] = text.replace(/^✗ /, "").split("\n");
  return h(
    "article",
    {},
    h("h3", {}, title),
    ids.map((id) => caseLink(id)),
    evidence.length > 0 &&
      h("details", {}, h("summary", {}, "Details"), h("pre", {}, evidence.join("\n"))),
  );
}
