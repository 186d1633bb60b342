// Which Rust files use which. A name is followed through re-exports to the file that defines it.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** The texts of a crate's files by their paths from `folder`, without the tests and other crates. */
export function sources(folder) {
  const isOwn = (file) => file.endsWith(".rs") && !/(^|\/)(bin\/|tests\/|tests\.rs|testing\.rs|build\.rs)/.test(file);
  const files = readdirSync(folder, { recursive: true }).filter(isOwn).toSorted();
  return Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file), "utf8")]));
}

const moduleOf = (file) => file.split(/\/|\.rs$/).filter((part) => !["", "mod", "lib", "main"].includes(part));

/** The paths of a `use` tree, such as `a::{b, c::{self, d}}`. */
function paths(tree) {
  const group = /([\w:]*)\{([^{}]*)\}/;
  let flat = tree.replaceAll(/\s+as\s+\w+|\s/g, "");
  while (group.test(flat))
    flat = flat.replace(group, (_, prefix, items) => items.replaceAll(/[^,]+/g, (item) => prefix + item));
  return flat
    .split(",")
    .filter(Boolean)
    .map((path) => path.replace(/::(self|\*)$/, "").split("::"));
}

/** For each file, the other files that its code names. A name that a file only passes on does not count. */
export function imports(texts) {
  const modules = new Map();
  for (const [file, text] of Object.entries(texts)) {
    const source = text.replace(/#\[cfg\(test\)\]\nmod \w+ \{[^]*/, "");
    const code = source.replaceAll(/\/\/.*|(?<=pub)\(in [\w:]+\)|"(?:[^"\\\n]|\\.)*"/g, "");
    const statement = /^\s*(?:pub(?:\([^)]*\))? )?use ([^;]*);/gm;
    const used = [...code.matchAll(statement)].flatMap((match) => paths(match[1]));
    modules.set(moduleOf(file).join("::"), { file, used, body: code.replace(statement, "") });
  }

  /** The file that defines what `path` names in the module `at`; none if that is in another crate. */
  function resolve(at, [name, ...rest], isFirst = true) {
    const module = modules.get(at.join("::"));
    if (name === undefined) return module.file;
    const next = { crate: [], super: at.slice(0, -1), self: at }[name] ?? [...at, name];
    if (modules.has(next.join("::"))) return resolve(next, rest, false);
    const origin = module.used.find((path) => path.length > 1 && path.at(-1) === name && path[0] !== name);
    return origin ? resolve(at, [...origin, ...rest]) : isFirst ? undefined : module.file;
  }

  const graph = {};
  for (const { file, used, body } of modules.values()) {
    const words = new Set(body.match(/\w+/g));
    const written = (body.match(/\b\w+(?:::\w+)+/g) ?? []).map((path) => path.split("::"));
    const named = [...used.filter((path) => words.has(path.at(-1))), ...written];
    const files = new Set(named.map((path) => resolve(moduleOf(file), path)));
    graph[file] = [...files].filter((other) => other && other !== file);
  }
  return graph;
}

/** The sets of files that lead to one another. */
export function cycles(graph) {
  const reached = (file) => {
    const seen = new Set(graph[file]);
    for (const other of seen) graph[other].forEach((next) => seen.add(next));
    return seen;
  };
  const reach = new Map(Object.keys(graph).map((file) => [file, reached(file)]));
  const around = (file) => [...reach.get(file)].filter((other) => reach.get(other).has(file)).toSorted();
  return [...new Set([...reach.keys()].map((file) => around(file).join(" ")))].filter(Boolean);
}
