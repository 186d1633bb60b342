// How the cost grows with workers, dimension and the length of a list, and how quickly the page responds.
import assert from "node:assert/strict";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { asText, hullcalc, randomCode } from "./inputs.mjs";
import { command, COMMANDS, folder } from "./native.mjs";
import { chooseFile, INPUT, showTable } from "./page.mjs";
import { distanceInCommand, distanceInPage } from "./peers.mjs";
import { cost, heading, isChosen, median, ratio, row, sideBySide, time } from "./table.mjs";

const pause = (milliseconds) => new Promise((resolve) => setTimeout(resolve, milliseconds));
const namesOf = (places) => places.map(({ name }) => name);

export async function workers(browsers) {
  heading("Two workers against one, on the minimum weight of a random [164,82] code", "where", "one", "two", "gain");
  const text = asText(randomCode(164, 82, 1));
  const places = [
    ...COMMANDS.map(({ name, program }) => [name, (count) => distanceInCommand(text, program, count)]),
    ...browsers
      .flatMap(({ versions }) => versions)
      .map((browser) => [browser.name, (count) => distanceInPage(browser, text, count)]),
  ];
  const results = await sideBySide(places.flatMap(([, measure]) => [() => measure(1), () => measure(2)]));
  for (const [index, [name]] of places.entries()) {
    const [one, two] = results.slice(2 * index);
    row(name, cost(one), cost(two), ratio(one.seconds / two.seconds));
  }
}

export async function growth([{ versions }]) {
  heading("Minimum weight of random codes of rate 1/2, one worker, one code each", "code", ...namesOf(versions));
  for (let k = 40; ; k += k < 80 ? 8 : 2) {
    const [text, results] = [asText(randomCode(2 * k, k, 1)), []];
    for (const browser of versions) {
      const proof = (act) => act({ fill: text, until: `${INPUT}[data-d]` }).catch(() => ({}));
      results.push(await browser.visit(1, (act) => Promise.race([proof(act), pause(60_000)])));
    }
    const cells = results.map((result) => (result.data ? cost(result) : "not proven in a minute"));
    const d = results[0].data?.d;
    for (const { data } of results) if (d && data) assert.equal(data.d, d, "the versions differ in d");
    row(`[${2 * k},${k}${d ? `,${d}` : ""}]`, ...cells);
    if (!d) return;
  }
}

export async function lists([{ versions }]) {
  heading(
    `Lists of extremal [56,28,12] codes, on two workers`,
    "codes",
    "task",
    ...namesOf(COMMANDS),
    ...namesOf(versions),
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
      check(act, page)
        .then(() => showTable(act, page, count))
        .then(() => act({ click: "Sort into equivalence classes", until: "[data-classes]" }));
    for (const [task, steps] of Object.entries({ check, classify })) {
      if (!isChosen(`${task} ${count}`)) continue;
      const inCommand =
        ({ program }) =>
        () => {
          const { records, ...spent } = command([task, "-"], text, 2, program);
          return { ...spent, answer: records.length };
        };
      const inPage = (browser) => async () => {
        const { data, ...spent } = await browser.visit(2, steps);
        return { ...spent, answer: data.classes ?? data.checked };
      };
      const results = await sideBySide([...COMMANDS.map(inCommand), ...versions.map(inPage)]);
      row(count, task, ...results.map(cost), `${Math.round(results[COMMANDS.length].pause)} ms`);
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
