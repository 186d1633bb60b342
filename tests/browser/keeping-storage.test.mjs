// Inputs that have no link, and a storage and a history that the browser takes away.
import assert from "node:assert/strict";
import { test } from "node:test";
import { inflateSync } from "node:zlib";
import { asText, randomCode } from "../bench/inputs.mjs";
import { HAMMING } from "../support/codes.mjs";
import { alerted, choose, exported, field, fill, open, press, result, sees, visit } from "../support/page.mjs";

test("a [4096,2048] code survives a reload, and its address says elsewhere that it is missing", async (t) => {
  const page = await open(t);
  await result(page, "constructed", { d: 6 });
  const file = { name: "large.txt", mimeType: "text/plain", buffer: Buffer.from(asText(randomCode(4096, 2048, 1))) };
  await page.locator("input[type=file]").first().setInputFiles(file);
  await sees(page, "[4096,2048]");
  await field(page, "x").fill("11");
  await press(page, "Stop");
  await page.waitForURL(/\/kept\//);
  await page.reload();
  await sees(page, "[4096,2048]");
  assert.equal(await field(page, "x").inputValue(), "11");
  await press(page, "Stop");

  const elsewhere = await open(t, { url: page.url() });
  await alerted(elsewhere, "too large for a link");
  assert.equal(await field(elsewhere, "Generator matrix").inputValue(), "");
});

/** Runs in the page: notes its connections, and whether it asks for persistent storage. */
function watchStorage() {
  const { transaction } = IDBDatabase.prototype;
  const connections = new Set();
  IDBDatabase.prototype.transaction = function (...what) {
    connections.add(this);
    return transaction.apply(this, what);
  };
  globalThis.closeConnections = () => connections.forEach((connection) => connection.close());
  StorageManager.prototype.persist = async () => (globalThis.hasAskedToPersist = true);
}

async function search(page) {
  await sees(page, "[37,22,5] code");
  await choose(page, "Try", "all pairs with given vectors");
  await press(page, "Start the search");
  await page.locator('[data-hits="1"][data-complete]').waitFor();
}

const savedSearches = (page) => page.getByRole("button", { name: "Delete" });

test("a closed database is opened again, and saved work asks to persist", async (t) => {
  const page = await open(t, { script: watchStorage });
  await visit(page, "Search");
  await sees(page, "[37,22,5] code");
  assert.equal(await page.evaluate(() => globalThis.hasAskedToPersist), undefined);
  await page.evaluate(() => globalThis.closeConnections());
  await search(page);
  assert.equal(await page.getByRole("alert").count(), 0);
  assert.equal(await page.evaluate(() => globalThis.hasAskedToPersist), true);
  await page.reload();
  await savedSearches(page).first().waitFor();
  await sees(page, "Safari may clear it");
});

test("work is saved again after the site's data has been cleared", async (t) => {
  const page = await open(t);
  await visit(page, "Search");
  await sees(page, "[37,22,5] code");
  const session = await page.context().newCDPSession(page);
  await session.send("Storage.clearDataForOrigin", { origin: new URL(page.url()).origin, storageTypes: "indexeddb" });
  await search(page);
  assert.equal(await page.getByRole("alert").count(), 0);
  await page.reload();
  await savedSearches(page).first().waitFor();
});

/** Runs in the page: aborts the first reading of the saved searches, as clearing the site's data does. */
function abortFirstReading() {
  const { getAll } = IDBObjectStore.prototype;
  IDBObjectStore.prototype.getAll = function (...range) {
    const request = getAll.apply(this, range);
    if (this.name === "searches" && !globalThis.hasAborted) this.transaction.abort();
    globalThis.hasAborted ||= this.name === "searches";
    return request;
  };
}

test("a reading that the browser aborts is done again, and throws nothing", async (t) => {
  const page = await open(t, { script: abortFirstReading });
  await visit(page, "Search");
  await search(page);
  await savedSearches(page).first().waitFor();
  assert.equal(await page.evaluate(() => globalThis.hasAborted), true);
  assert.equal(await page.getByRole("alert").count(), 0);
});

test("the released database keeps its version and its stores, so that an older tab can go on using it", async (t) => {
  const page = await open(t);
  await visit(page, "Search");
  await search(page);
  const stores = await page.evaluate(async () => {
    const request = indexedDB.open("hullcalc", 1);
    await new Promise((resolve, reject) => {
      request.addEventListener("success", resolve);
      request.addEventListener("error", () => reject(request.error));
    });
    return [...request.result.objectStoreNames];
  });
  assert.deepEqual(stores, ["finds", "hits", "searches"]);
});

/** Runs in the page: WebKit's limit of 100 changes to the history in 10 seconds. */
function limitHistory() {
  let times = [];
  globalThis.refusedChanges = 0;
  for (const name of ["pushState", "replaceState"]) {
    const change = History.prototype[name];
    History.prototype[name] = function (...what) {
      times = times.filter((time) => performance.now() - time < 10_000);
      if (times.length >= 100) throw (globalThis.refusedChanges++, new DOMException("too many", "SecurityError"));
      times.push(performance.now());
      change.apply(this, what);
    };
  }
}

test("fast typing stays within WebKit's limit on changes to the history, and the address has the last key", async (t) => {
  const page = await open(t, { script: limitHistory });
  await fill(page, HAMMING);
  await page.evaluate(async (matrix) => {
    const area = document.querySelector("textarea");
    for (let key = 1; key <= 150; key++) {
      Object.assign(area, { value: `${matrix}\n# ${key}` }).dispatchEvent(new Event("input"));
      await new Promise((resolve) => setTimeout(resolve, 30));
    }
  }, HAMMING);
  await page.waitForURL(({ hash }) => {
    const data = hash.split("/")[2];
    return data && JSON.parse(inflateSync(Buffer.from(data, "base64url"))).text.endsWith("# 150");
  });
  assert.equal(await page.evaluate(() => globalThis.refusedChanges), 0);
  await page.reload();
  assert.equal(await field(page, "Generator matrix").inputValue(), `${HAMMING}\n# 150`);
});

test("the names of a long list reach the engine and its export whole", async (t) => {
  const page = await open(t);
  await result(page, "constructed", { d: 6 });
  // Each name has characters of two, three and four bytes.
  const name = (i) => `${"ü→𝔽".repeat(12)} ${i}`;
  const code = (i) =>
    JSON.stringify({ name: name(i), q: 2, generator: HAMMING.split("\n").map((row) => [...row].map(Number)) });
  const buffer = Buffer.from(Array.from({ length: 4000 }, (_, i) => code(i)).join("\n"));
  await page.locator("input[type=file]").first().setInputFiles({ name: "list.jsonl", mimeType: "text/plain", buffer });
  await page.locator('[data-checked="4000"]').waitFor();
  await press(page, "Open in Check");
  await page.locator('.code-list[data-checked="4000"]').waitFor();
  const lines = (await exported(page, "Export all", "JSON")).trim().split("\n");
  assert.deepEqual(
    lines.map((line) => JSON.parse(line).name),
    Array.from({ length: 4000 }, (_, i) => name(i)),
  );
});
