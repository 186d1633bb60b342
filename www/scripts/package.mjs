// Packs the engine, with its glue and its types, into target/npm/.
import { execFileSync } from "node:child_process";
import { cpSync, mkdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { enginePackages, notices } from "./notices.mjs";

const root = new URL("../../", import.meta.url);
const folder = new URL("target/npm/package/", root);
const manifest = readFileSync(new URL("Cargo.toml", root), "utf8");
/** @type {(name: string) => unknown} */
const field = (name) => JSON.parse(new RegExp(`^${name} = (.*)$`, "m").exec(manifest)?.[1] ?? "");

rmSync(new URL("..", folder), { recursive: true, force: true });
mkdirSync(folder, { recursive: true });
cpSync(new URL("www/wasm/", root), folder, { recursive: true });
// The glue's types name some of the DOM library's, which a Node project does not load.
const types = new URL("hullcalc.d.ts", folder);
const PORTABLE = {
  "RequestInfo | URL | Response | BufferSource | WebAssembly.Module": "string | object | WebAssemblyModule",
  "BufferSource | WebAssembly.Module": "ArrayBuffer | ArrayBufferView | WebAssemblyModule",
  "WebAssembly.Memory": 'FromWebAssembly<"Memory">',
  "WebAssembly.Table": 'FromWebAssembly<"Table">',
};
const DECLARATIONS = `
type WebAssemblyModule = FromWebAssembly<"Module">;
/** An instance of a class of the WebAssembly namespace, where that is declared. */
type FromWebAssembly<Name extends string> =
    typeof globalThis extends { WebAssembly: Record<Name, { prototype: infer Instance }> } ? Instance : object;
`;
const portable = Object.entries(PORTABLE).reduce((text, pair) => text.replaceAll(...pair), readFileSync(types, "utf8"));
writeFileSync(types, portable + DECLARATIONS);
rmSync(new URL("hullcalc_bg.wasm.d.ts", folder));
cpSync(new URL("LICENSE", root), new URL("LICENSE", folder));
writeFileSync(new URL("NOTICES.txt", folder), notices(enginePackages()));
cpSync(new URL("docs/library.md", root), new URL("README.md", folder));
const described = Object.fromEntries(
  ["name", "version", "description", "license", "keywords"].map((name) => [name, field(name)]),
);
const exports = { ".": { types: "./hullcalc.d.ts", default: "./hullcalc.js" }, "./engine.wasm": "./hullcalc_bg.wasm" };
writeFileSync(
  new URL("package.json", folder),
  JSON.stringify({ ...described, type: "module", types: "hullcalc.d.ts", exports }, null, 2),
);
execFileSync("npm", ["pack", "--silent", "--pack-destination", ".."], { cwd: folder, stdio: "inherit" });
