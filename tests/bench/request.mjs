// Runs the job request on standard input through the npm package's engine, and prints its events and processor time.
import { readFileSync } from "node:fs";
import { initSync, run } from "../../www/wasm/hullcalc.js";

initSync({ module: readFileSync(new URL("../../www/wasm/hullcalc_bg.wasm", import.meta.url)) });
const asBytes = (key, value) => (key === "entries" && typeof value[0] === "number" ? Uint8Array.from(value) : value);
const request = JSON.parse(readFileSync(0, "utf8"), asBytes);
const start = process.cpuUsage();
const { events } = run(request);
console.log(JSON.stringify({ events, seconds: process.cpuUsage(start).user / 1e6 }));
