import assert from "node:assert/strict";
import { test } from "node:test";
import { gzipSync } from "node:zlib";
import { host } from "../support/browsers.mjs";
import { downloaded, onDisk, open, result, sees, visit } from "../support/page.mjs";

test("after one visit the page works with its host gone, and takes up a new release whole", async (t) => {
  const site = await host();
  t.after(site.close);
  const page = await open(t, { url: site.url });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const release = () => page.locator("html").getAttribute("data-release");

  site.files["index.html"] = site.files["index.html"].replace("<html", '<html data-release="next"');
  await page.reload();
  assert.equal(await release(), "next");

  site.close();
  await page.goto(`${site.url}index.html`);
  await result(page, "constructed", { d: 6 });
  assert.equal(await release(), "next");
});

const LOGIN = "<!doctype html><h1>Sign in</h1>";
const redirect = (to) => (_, response) => response.writeHead(302, { Location: to }).end();

test("nothing but the whole page replaces the kept copy", async (t) => {
  const site = await host();
  t.after(site.close);
  const page = await open(t, { url: site.url });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  const whole = site.files["index.html"];
  site.files.login = LOGIN;
  const unavailable = (_, response) => response.writeHead(503).end("Back soon");
  for (const answer of [redirect("login"), LOGIN, whole.slice(0, -5000), unavailable]) {
    site.files["index.html"] = answer;
    await page.reload();
    assert.equal(await page.locator("script#engine").count(), 1);
    await result(page, "constructed", { d: 6 });
  }

  // A query reaches the host, which is the way to its login.
  site.files["index.html"] = redirect("login");
  await page.goto(`${site.url}?login`);
  await sees(page, "Sign in");
  site.close();
  for (const url of [site.url, `${site.url}?from=course`]) {
    await page.goto(url);
    await result(page, "constructed", { d: 6 });
  }
});

test("with a login page for its copy, the service worker leaves the answer to the host", async (t) => {
  const site = await host();
  t.after(site.close);
  const page = await open(t, { url: site.url });
  await page.waitForFunction(() => navigator.serviceWorker.controller);
  await page.evaluate(async (url) => (await caches.open(`hullcalc ${url}`)).put(url, new Response("Old")), site.url);
  Object.assign(site.files, { "index.html": redirect("login"), login: LOGIN });
  await page.reload();
  assert.equal(page.url().split("#")[0], `${site.url}login`);
});

test("the offline copy is one small file, free of the user's work, that runs alone", async (t) => {
  const page = await open(t);
  await result(page, "constructed", { d: 6 });
  const copy = await downloaded(page, "Download for offline use");
  assert.ok(gzipSync(copy).length <= 2_000_000 && copy.includes('<div id="app"></div>'));
  const alone = await open(t, { url: onDisk(copy), offline: true });
  await result(alone, "constructed", { d: 6 });
  await visit(alone, "LCD atlas");
  await alone.locator('[data-cell="40,34"]').waitFor();
});

test("the security policy refuses other scripts and all connections", async (t) => {
  const page = await (await open(t)).context().newPage();
  await page.goto(onDisk());
  const refused = await page.evaluateHandle(async () => {
    const directives = [];
    addEventListener("securitypolicyviolation", (event) => directives.push(event.effectiveDirective));
    document.body.append(Object.assign(document.createElement("script"), { textContent: "document.title = 'run'" }));
    await fetch("data:text/plain,x").catch(() => undefined);
    return directives;
  });
  await page.waitForFunction((directives) => directives.length === 2, refused);
  assert.deepEqual((await refused.jsonValue()).toSorted(), ["connect-src", "script-src-elem"]);
});
