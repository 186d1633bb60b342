// How the cost grows with workers, dimension and the length of a list, and how quickly the page responds.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { asText, hullcalc, randomCode } from "./inputs.mjs";
import { command, folder } from "./native.mjs";
import { chooseFile, INPUT } from "./page.mjs";
import { distanceInCommand, distanceInPage } from "./peers.mjs";
import { cost, heading, median, ratio, row, sideBySide, time } from "./table.mjs";

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));

export async function workers(browsers) {
  heading("Two workers against one, on the minimum weight of a random [164,82] code", "where", "one", "two", "gain");
  const text = asText(randomCode(164, 82, 1));
  const places = [
    ["command", (count) => distanceInCommand(text, count)],
    ...browsers.map((browser) => [browser.name, (count) => distanceInPage(browser, text, count)]),
  ];
  for (const [name, measure] of places) {
    const [one, two] = await sideBySide([() => measure(1), () => measure(2)]);
    row(name, cost(one), cost(two), ratio(one.seconds / two.seconds));
  }
}

export async function growth([browser]) {
  heading(`Minimum weight of random codes of rate 1/2 in ${browser.name}, one worker, one code each`, "code", "cost");
  for (let k = 40; ; k += k < 80 ? 8 : 2) {
    const text = asText(randomCode(2 * k, k, 1));
    const result = await browser.visit(1, (act) =>
      Promise.race([act({ fill: text, until: `${INPUT}[data-d]` }).catch(() => ({})), pause(60_000)]),
    );
    if (!result.data) return row(`[${2 * k},${k}]`, "not proven in a minute");
    row(`[${2 * k},${k},${result.data.d}]`, cost(result));
  }
}

export async function lists([browser]) {
  heading(
    `Lists of extremal [56,28,12] codes, on two workers, one run`,
    "codes",
    "task",
    "command",
    browser.name,
    "longest pause of the page",
  );
  const starts = hullcalc(["make", "example", "d11", "c56-1", "c56-2", "c56-3", "c56-4", "c56-5"]);
  const hits = hullcalc(
    ["search", "-", "--doubly-even", "--min-weight", "12", "--limit", "10000", "--json"],
    starts,
  ).split("\n");
  for (const count of [1000, 10_000]) {
    const text = hullcalc(["convert", "-"], hits.slice(0, count).join("\n"));
    const file = join(folder, "list.txt");
    writeFileSync(file, text);
    const check = async (act, page) =>
      (await Promise.all([act({ until: `[data-checked="${count}"]` }), chooseFile(page, file)]))[0];
    const classify = (act, page) =>
      check(act, page).then(() => act({ click: "Sort into equivalence classes", until: "[data-classes]" }));
    for (const [task, steps] of Object.entries({ check, classify })) {
      const [native, inPage] = [command([task, "-"], text, 2), await browser.visit(2, steps)];
      if (native.records.length !== Number(inPage.data.classes ?? inPage.data.checked))
        throw new Error("the answers differ");
      row(count, task, cost(native), cost(inPage), `${Math.round(inPage.pause)} ms`);
    }
  }
}

/** Runs in the page: the first time left that it shows, in seconds, or nothing if the proof ends before. */
async function firstTimeLeft(selector) {
  for (;;) {
    await new Promise((resolve) => setTimeout(resolve, 100));
    const panel = document.querySelector(selector);
    const [, number, unit] = /not proven · about ([\d.]+) (s|minute)/.exec(panel?.textContent) ?? [];
    if (number) return number * (unit === "s" ? 1 : 60);
    if (panel?.dataset.d) return undefined;
  }
}

export async function response(browsers) {
  heading(
    "Response, on two workers",
    "where",
    "edit to d, [37,22]: median, worst",
    "Stop to idle workers",
    "first time left: shown / true",
  );
  for (const browser of browsers.flatMap(({ versions }) => versions)) {
    const { edits, stop, estimates } = await browser.visit(2, async (act, page) => {
      const result = { edits: [], estimates: [] };
      for (let seed = 1; seed <= 15; seed++) {
        result.edits.push((await act({ fill: asText(randomCode(37, 22, seed)), until: `${INPUT}[data-d]` })).seconds);
        await pause(150);
      }
      for (const [n, k] of [
        [164, 82],
        [174, 58],
        [168, 84],
      ]) {
        const [start, running] = [
          performance.now(),
          act({ fill: asText(randomCode(n, k, 1)), until: `${INPUT}[data-d]` }),
        ];
        const [shown, at] = [await page.evaluate(firstTimeLeft, INPUT), (performance.now() - start) / 1000];
        const left = (await running).seconds - at;
        if (shown) result.estimates.push(`${time(shown)} / ${time(left)}`);
      }
      await act({ fill: asText(randomCode(300, 150, 1)), until: `${INPUT}[data-k]` });
      await pause(3000);
      // Workers that are still busy send their outcomes later, or are ended. The last such moment is when all are idle.
      await page.evaluate(() => {
        const note = () => (globalThis.lastWork = performance.now());
        const { postMessage, terminate } = Worker.prototype;
        Worker.prototype.postMessage = function (message) {
          this.addEventListener("message", note);
          postMessage.call(this, message);
        };
        Worker.prototype.terminate = function () {
          note();
          terminate.call(this);
        };
      });
      await pause(1000);
      const clicked = await page.evaluate(
        () => (document.querySelector(".activity button").click(), performance.now()),
      );
      await pause(1000);
      return { ...result, stop: ((await page.evaluate(() => globalThis.lastWork)) - clicked) / 1000 };
    });
    row(browser.name, `${time(median(edits))}, ${time(Math.max(...edits))}`, time(stop), estimates.join("; "));
  }
}
