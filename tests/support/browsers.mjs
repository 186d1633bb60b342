// Starts browsers, and serves the built site, for the tests and the benchmarks.
import { existsSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import { createRequire } from "node:module";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));
export const fromPage = createRequire(join(ROOT, "www/package.json"));

/** A program on the path, or the one that the variable of its name gives. */
export const find = (name) =>
  process.env[name.toUpperCase()] ??
  process.env.PATH.split(delimiter)
    .map((folder) => join(folder, name))
    .find(existsSync);

export const launchChromium = () =>
  fromPage("playwright-core").chromium.launch({
    executablePath: find("chromium"),
    args: [
      "--disable-gpu",
      "--disable-quic",
      "--no-first-run",
      "--disable-background-networking",
      "--disable-component-update",
      "--disable-sync",
    ],
  });

export const launchFirefox = () =>
  fromPage("puppeteer-core").launch({ browser: "firefox", executablePath: find("firefox"), protocolTimeout: 600_000 });

/** The built site. The variable DIST names another build to try. */
export const DIST = process.env.DIST ?? join(ROOT, "dist");

export const built = (name, folder = DIST) => readFileSync(join(folder, name), "utf8");

/**
 * A static host with no special headers, which serves the site under a sub-path. `files` may be changed later; a
 * function among them answers for itself.
 */
export async function host(folder = DIST) {
  const files = Object.fromEntries(["index.html", "service-worker.js"].map((name) => [name, built(name, folder)]));
  const server = createServer((request, response) => {
    const name = /^\/some\/course\/(.*)$/.exec(request.url.split("?")[0])?.[1];
    const file = files[name === "" ? "index.html" : name];
    if (typeof file === "function") return file(request, response);
    response.writeHead(file ? 200 : 404, { "Content-Type": name?.endsWith(".js") ? "text/javascript" : "text/html" });
    response.end(file);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  const close = () => (server.close(), server.closeAllConnections());
  return { url: `http://127.0.0.1:${server.address().port}/some/course/`, files, close };
}
