// The licence notices of all that the engine and the page bundle, gathered from the installed packages.
import { execFileSync } from "node:child_process";
import { readdirSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** @typedef {{ name: string, version: string, license: string, authors?: string[], folder?: string }} Package */

/** @type {Package} */
const STANDARD_LIBRARY = {
  name: "The Rust standard library",
  version: "",
  license: "MIT OR Apache-2.0",
  authors: ["The Rust Project Contributors"],
};

/** @type {(...args: string[]) => string} */
const cargo = (...args) =>
  execFileSync("cargo", [...args, "--locked", "--quiet"], { cwd: ROOT, encoding: "utf8", maxBuffer: Infinity });

/**
 * hullcalc and the crates that are linked into its engine.
 * @returns {Package[]}
 */
export function enginePackages() {
  const target = "wasm32-unknown-unknown";
  const tree = cargo("tree", "--target", target, "--edges", "normal,no-proc-macro", "--prefix", "none");
  const linked = new Set(tree.match(/^\S+ v\S+/gm));
  /** @type {(Package & { manifest_path: string })[]} */
  const all = JSON.parse(cargo("metadata", "--format-version", "1", "--filter-platform", target)).packages;
  const crates = all.filter(({ name, version }) => linked.has(`${name} v${version}`));
  return [...crates.map((crate) => Object.assign(crate, { folder: dirname(crate.manifest_path) })), STANDARD_LIBRARY];
}

/**
 * The npm packages that the page depends on, directly or not.
 * @returns {Package[]}
 */
export function pagePackages() {
  /** @type {Record<string, { version: string, license: string, dev?: boolean, devOptional?: boolean }>} */
  const locked = JSON.parse(readFileSync(join(ROOT, "www/package-lock.json"), "utf8")).packages;
  const bundled = Object.entries(locked).filter(([path, { dev, devOptional }]) => path && !dev && !devOptional);
  return bundled.map(([path, { version, license }]) => ({
    name: path.replace(/.*node_modules\//, ""),
    version,
    license,
    folder: join(ROOT, "www", path),
  }));
}

/**
 * A package's licence files. Where it offers the choice, the MIT licence is taken rather than the Apache licence.
 * @type {(bundled: Package) => string[]}
 */
function licenceTexts({ license, authors = [], folder }) {
  const files = (folder ? readdirSync(folder) : []).filter((name) =>
    /^(licen[cs]e|copy(ing|right)|notice)/i.test(name),
  );
  if (!folder || files.length === 0) {
    return [
      `Copyright ${authors.join(", ")}. Licensed under ${license}, on the terms that this file gives for others.`,
    ];
  }
  const takesMit = /MIT OR Apache|Apache-2.0 OR MIT/.test(license) && files.some((name) => name.includes("MIT"));
  const taken = files.filter((name) => !(takesMit && name.includes("APACHE")));
  return taken.toSorted().map((name) => readFileSync(join(folder, name), "utf8").replaceAll("\r", "").trim());
}

/**
 * Each distinct text once, under the packages that it belongs to. hullcalc's own comes first.
 * @type {(packages: Package[]) => string}
 */
export function notices(packages) {
  /** @type {Map<string, string[]>} */
  const owners = new Map();
  for (const bundled of packages.toSorted((a, b) => Number(b.name === "hullcalc") - Number(a.name === "hullcalc"))) {
    const label = [bundled.name, bundled.version, `(${bundled.license})`].filter(Boolean).join(" ");
    for (const text of licenceTexts(bundled)) owners.set(text, [...(owners.get(text) ?? []), label]);
  }
  return [...owners].map(([text, labels]) => `${labels.join("\n")}\n\n${text}\n`).join(`\n${"=".repeat(72)}\n\n`);
}
