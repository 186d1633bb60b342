// Drives the built page as a user would, and times it from inside. Each measurement gets a new profile, which has no
// kept results.
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { DIST, host, launchChromium, launchFirefox } from "../support/browsers.mjs";

export const INPUT = '[data-result="input"]';

/** The ids of the content processes of the browsers that this program has started. */
function contentProcesses() {
  const all = readdirSync("/proc")
    .map(Number)
    .filter(Boolean)
    .map((id) => [id, status(id, "PPid")]);
  const ours = new Set([process.pid]);
  for (let depth = 0; depth < 6; depth++) for (const [id, parent] of all) if (ours.has(parent)) ours.add(id);
  return [...ours].filter((id) => /--type=renderer|-isForBrowser/.test(read(`/proc/${id}/cmdline`)));
}

const status = (id, name) => Number(new RegExp(`${name}:\\s*(\\d+)`).exec(read(`/proc/${id}/status`))?.[1] ?? 0);

function read(path) {
  try {
    return readFileSync(path, "utf8");
  } catch {
    return "";
  }
}

/** Runs in the page: does one thing, and waits for an element. Also gives the longest pause of the main thread. */
export async function act({ fill, click, until }) {
  const start = performance.now();
  let [last, pause] = [start, 0];
  const pulse = setInterval(() => ([pause, last] = [Math.max(pause, performance.now() - last), performance.now()]), 20);
  if (fill) {
    const area = document.querySelector("textarea");
    const clipboardData = { getData: () => fill };
    // A paste, which the page takes over if it is long.
    area.select();
    if (area.dispatchEvent(Object.assign(new Event("paste", { cancelable: true }), { clipboardData }))) {
      area.value = fill;
      area.dispatchEvent(new Event("input"));
    }
  }
  if (click)
    [...document.querySelectorAll("a, button, summary")].find((element) => element.textContent === click).click();
  // Let the page drop its answers to the earlier input.
  await Promise.resolve();
  await new Promise((resolve) => {
    const look = () => document.querySelector(until) && (observer.disconnect(), resolve());
    const observer = new MutationObserver(look);
    observer.observe(document.body, { attributes: true, childList: true, subtree: true });
    look();
  });
  clearInterval(pulse);
  return { seconds: (performance.now() - start) / 1000, pause, data: { ...document.querySelector(until).dataset } };
}

/** Gives the calculator a file, through Playwright or Puppeteer. */
export async function chooseFile(page, path) {
  const input = await page.$("input[type=file]");
  await (input.setInputFiles ? input.setInputFiles(path) : input.uploadFile(path));
}

/** Goes to the table of the calculator's list. The first release has it in the calculator. */
export async function showTable(run, page, count) {
  if (!(await page.$(".code-list")))
    await run({ click: "Open in Check", until: `.code-list[data-checked="${count}"]` });
}

/** A browser with this version of the page. Its `versions` also hold the earlier one that RELEASED_PAGE may name. */
export async function openBrowser(name) {
  const browser = await (name === "chromium" ? launchChromium() : launchFirefox());
  const versions = [await withSite(browser, name, DIST)];
  const released = process.env.RELEASED_PAGE;
  if (released) versions.push(await withSite(browser, `${name}, released`, dirname(released)));
  const close = () => browser.close().then(() => versions.forEach(({ site }) => site.close()));
  return { ...versions[0], versions, version: await browser.version(), close };
}

async function withSite(browser, name, folder) {
  const site = await host(folder);

  async function inNewProfile(steps) {
    const profile = await (browser.newContext ? browser.newContext() : browser.createBrowserContext());
    try {
      return await steps(await profile.newPage());
    } finally {
      await profile.close();
    }
  }

  /** Gives `steps` a page that has just begun to load in a new profile, set to so many workers. */
  const load = (workers, steps) =>
    inNewProfile(async (page) => {
      // Any other file of the host's lets the settings be written before the page has ever run.
      site.files["blank.html"] = "<!doctype html>";
      await page.goto(`${site.url}blank.html`);
      await page.evaluate(
        (count) => localStorage.setItem("hullcalc settings", JSON.stringify({ version: 1, workers: count })),
        workers,
      );
      await page.goto(site.url);
      return steps(page);
    });

  return {
    name,
    site,
    file: join(folder, "index.html"),
    inNewProfile,

    /**
     * Gives `steps` a page with so many workers and an empty calculator, `rest` milliseconds after its first example is
     * done. Adds the peak memory to its result.
     */
    visit(workers, steps, rest = 2000) {
      async function measure(page) {
        const ids = contentProcesses();
        await page.waitForSelector('[data-result="constructed"] [data-weights]');
        await page.evaluate(() => {
          for (const field of document.querySelectorAll("textarea, .vector input")) {
            field.value = "";
            field.dispatchEvent(new Event("input"));
          }
        });
        await new Promise((resolve) => setTimeout(resolve, rest));
        let megabytes = 0;
        const sample = () => (megabytes = Math.max(megabytes, ...ids.map((id) => status(id, "RssAnon") / 1024)));
        const sampler = setInterval(sample, 100);
        try {
          return { ...(await steps((action) => page.evaluate(act, action), page)), megabytes: sample() };
        } finally {
          clearInterval(sampler);
        }
      }
      return load(workers, measure);
    },
  };
}
