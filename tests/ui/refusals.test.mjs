// All that the server refuses.

import assert from "node:assert/strict";
import { once } from "node:events";
import { existsSync, readFileSync } from "node:fs";
import { request } from "node:http";
import { connect } from "node:net";
import { join } from "node:path";
import { json } from "node:stream/consumers";
import { test } from "node:test";
import { open, sees, serve } from "./workbench.mjs";

/** @param {Promise<Response>} sent @param {number} status @param {RegExp} why */
async function isRefused(sent, status, why) {
  const response = await sent;
  const { error, help } = await response.json();
  assert.equal(response.status, status, error);
  assert.match(error, why);
  assert.ok(help, "it says what to do next");
}

/** @param {object} body */
const asJson = (body, method = "POST") => ({
  method,
  body: JSON.stringify(body),
  headers: { "content-type": "application/json" },
});

test("it listens on 127.0.0.1 alone", async (t) => {
  const { port } = await serve(t, "");
  const hex = Number(port).toString(16).toUpperCase().padStart(4, "0");
  const listening = readFileSync("/proc/net/tcp", "utf8").match(
    new RegExp(`\\w+(?=:${hex} 0+:0000 0A)`, "g"),
  );
  assert.deepEqual(listening, ["0100007F"]);
});

test("everything under /api/ needs this server's token", async (t) => {
  const [{ origin, authorization, api, summary }, other] = [
    await serve(t, "specs/triangle"),
    await serve(t, ""),
  ];
  const routes =
    "summary commands unknown page/news page/overview page/cases page/cases/0 page/selection page/absent page/forecast page/cancel page/answer page/folder page/script";
  for (const route of routes.split(" ")) {
    for (const method of ["GET", "POST", "PUT", "OPTIONS"]) {
      await isRefused(fetch(`${origin}/api/${route}`, { method }), 401, /token/);
    }
  }
  const token = authorization.slice("Bearer ".length);
  for (const wrong of [
    other.authorization,
    authorization.slice(0, -1),
    `${authorization}0`,
    "Bearer ",
    token,
  ]) {
    await isRefused(
      api("commands", { method: "POST", body: "makeSeed()", headers: { authorization: wrong } }),
      401,
      /token/,
    );
  }
  await isRefused(
    fetch(`${origin}/api/summary?token=${token}`, { headers: { cookie: `token=${token}` } }),
    401,
    /token/,
  );
  assert.equal((await summary()).cases, 0);
});

test("another Host or Origin is refused, even with the token", async (t) => {
  const { origin, port, authorization, api } = await serve(t, "");
  /** `fetch` would put the Host right. @param {string} path @param {string} host */
  const withHost = async (path, host) => {
    const [response] = await once(
      request(`${origin}${path}`, { headers: { host, authorization } }).end(),
      "response",
    );
    return Response.json(await json(response), { status: response.statusCode });
  };
  for (const host of [
    `site.invalid:${port}`,
    `127.0.0.1.site.invalid:${port}`,
    "127.0.0.1",
    "localhost:1",
  ]) {
    for (const path of ["/", "/api/summary"]) await isRefused(withHost(path, host), 403, /Host/);
  }
  assert.equal((await withHost("/api/summary", `localhost:${port}`)).status, 200);
  for (const other of [
    "http://site.invalid",
    "http://127.0.0.1:1",
    `https://127.0.0.1:${port}`,
    "null",
  ]) {
    await isRefused(api("summary", { headers: { origin: other } }), 403, /another site/);
  }
  assert.equal((await api("summary", { headers: { origin } })).status, 200);
});

test("every response has the strict policy, and none sets a cookie", async (t) => {
  const { origin, api } = await serve(t, "");
  const paths = ["/", "/main.js", "/missing", "/api/summary"];
  for (const { headers } of await Promise.all([
    api("summary"),
    ...paths.map((path) => fetch(origin + path)),
  ])) {
    assert.match(
      headers.get("content-security-policy") ?? "",
      /^default-src 'none';.*frame-ancestors 'none'/,
    );
    assert.doesNotMatch(headers.get("content-security-policy") ?? "", /unsafe|\*/);
    assert.equal(headers.get("x-content-type-options"), "nosniff");
    assert.equal(headers.get("set-cookie"), null);
  }
});

test("bad requests and oversized bodies are refused, and the server goes on", async (t) => {
  const { api, play, port, summary } = await serve(t, "specs/triangle");
  const huge = `makeSeed() // ${"x".repeat(20 << 20)}`;
  const unsized = { method: "POST", body: new Blob([huge]).stream(), duplex: "half" };
  await isRefused(play(huge), 413, /too large: at most 4 MiB/);
  await isRefused(api("commands", unsized), 413, /too large/);
  await isRefused(api("commands", { method: "POST", body: new Uint8Array([0xff]) }), 400, /UTF-8/i);
  await isRefused(api("page/answer", { ...asJson({}), body: "{" }), 400, /JSON/);
  await isRefused(api("page/answer", asJson({ question: 1, text: "a" })), 409, /not being asked/);
  await isRefused(api("page/cases?offset=-1"), 400, /offset/);
  await isRefused(api("page/cases?sort=colour"), 422, /no column named `colour`/);
  await isRefused(api("page/cases/nonsense"), 400, /not an id/);
  await isRefused(api(`page/cases/${"0".repeat(32)}`), 404, /no case has the id/);
  await isRefused(api("nothing"), 404, /nothing at this address/);
  await isRefused(api("summary", { method: "DELETE" }), 405, /method/);
  await isRefused(play("makeSeed("), 422, /never closed/);

  const socket = connect(Number(port), "127.0.0.1").end("not HTTP\r\n\r\n");
  assert.match(String(await once(socket, "data")), /^HTTP\/1.1 400/);
  assert.equal((await summary()).cases, 0);
});

test("the page has a script's rights over files, and no more", async (t) => {
  const files = { "../private/cases.txt": "secret", "../private/run.scr": "clean()" };
  const { api, play, cwd } = await serve(t, "specs/triangle", { files });
  const reads = [
    play("loadTestSet(../private/cases.txt)"),
    play("playTestScript(../private/run.scr)"),
    api("commands?file=../private/run.scr", { method: "POST", body: "loadTestSet(cases.txt)" }),
    api("page/script?path=../private/cases.txt"),
    api("page/folder?path=../private"),
  ];
  for (const read of reads) await isRefused(read, 422, /may not read/);
  for (const path of ["../escaped", join(cwd, "escaped")]) {
    await isRefused(play(`saveTestSet(${path})`), 422, /may write only under/);
    await isRefused(
      api("page/script", asJson({ path, text: "" }, "PUT")),
      422,
      /may write only under/,
    );
  }
  assert.ok(!existsSync(join(cwd, "escaped")));

  const granted = await serve(t, "--allow-read ../private", { files });
  assert.equal((await granted.play("loadTestSet(../private/cases.txt)")).status, 204);
});

test("the page cannot grant access or define a target", async (t) => {
  const { api, play, cwd, summary } = await serve(t, "specs/triangle", {
    files: { "sides.txt": "3 4 5" },
  });
  await isRefused(play("allowRead(.)"), 422, /no command named/);
  await isRefused(
    play('setExecuter("command:touch made") makeSeed() executeTestCases()'),
    422,
    /no executer named/,
  );
  await isRefused(
    api("commands?allow-read=.", { method: "POST", body: "clean()" }),
    400,
    /unknown field/,
  );
  await play("setParameter(path; sides.txt)\nmakeSeed([read_from_file])");
  const { cases, faults } = await summary();
  assert.deepEqual([cases, faults[0].morphism], [0, "read_from_file"]);
  assert.ok(!existsSync(join(cwd, "made")));
});

test("a spec's text is never markup", async (t) => {
  const { page, press, dialog, rows } = await open(t, "test-specs/markup");
  /** @param {string} places */
  async function shownAsText(places) {
    for (const place of places.split(" "))
      await sees(page.locator("body"), `<img src=x onerror=alert(1)>${place}`);
    assert.equal(await page.locator("img[src=x]").count(), 0);
  }
  await page.getByRole("checkbox", { name: "asking" }).check();
  await press("Run all");
  await shownAsText("question");
  await press("No more");
  await shownAsText(
    "spec doc log input output message reason fault text table heading cell chart x y series",
  );
  await rows.first().click();
  await sees(dialog, "Verdicts");
  await shownAsText("input");
  await assert.rejects(
    page.evaluate(() => {
      document.body.innerHTML = "<b>";
    }),
    /TrustedHTML/,
  );
});

test("the token leaves the address bar, and a page without it says what to do", async (t) => {
  const { page, origin, dialog, link, counts, interrupt } = await open(t, "specs/triangle");
  assert.equal(page.url(), `${origin}/`);
  await page.evaluate(() => sessionStorage.clear());
  await page.reload();
  await sees(dialog, "This page needs its link");
  await page.goto(link);
  await sees(counts, "0 cases");
  await interrupt();
  await sees(dialog, "Morphy has stopped");
});
