// `cargo install`, from the package and from a git URL, outside the checkout.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { cpSync, mkdtempSync, readdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { after, test } from "node:test";
import { ROOT } from "../support/browsers.mjs";
import { assertVersion } from "../support/bundled.mjs";

const folder = mkdtempSync(join(tmpdir(), "hullcalc-install-"));
after(() => rmSync(folder, { recursive: true }));
const run = (cwd, program, ...args) => execFileSync(program, args, { cwd, encoding: "utf8", stdio: "pipe" });
const TARGET = join(ROOT, "target/install");

/** Unoptimised, to be quick: what is tested is that the sources are complete. */
function installsAndWorks(name, ...source) {
  const quick = [
    "--config",
    "profile.release.opt-level=0",
    "--config",
    "profile.release.lto=false",
    "--target-dir",
    TARGET,
  ];
  // cargo takes a crate from git as built if its target folder has any revision of it.
  run(ROOT, "cargo", "clean", "--release", "--package", "hullcalc", "--target-dir", TARGET);
  run(folder, "cargo", "install", "--locked", "--root", join(folder, name), ...quick, ...source);
  const cell = JSON.parse(run(folder, join(folder, name, "bin/hullcalc"), "atlas", "show", "29", "15", "--json"));
  assert.equal(cell.d, 7);
  return run(folder, join(folder, name, "bin/hullcalc"), "--version")
    .trim()
    .split(" ")[1];
}

test("from the output of cargo package", () => {
  rmSync(join(TARGET, "package"), { recursive: true, force: true });
  run(ROOT, "cargo", "package", "--locked", "--allow-dirty", "--no-verify", "--target-dir", TARGET);
  const crate = readdirSync(join(TARGET, "package")).find((name) => name.endsWith(".crate"));
  run(folder, "tar", "xf", join(TARGET, "package", crate));
  assertVersion(installsAndWorks("from-package", "--path", join(folder, crate.replace(/\.crate$/, ""))));
});

test("from a local git URL", () => {
  const repository = join(folder, "repository");
  for (const name of ["Cargo.toml", "Cargo.lock", "README.md", "src", "tests"])
    cpSync(join(ROOT, name), join(repository, name), { recursive: true });
  run(repository, "git", "init");
  run(repository, "git", "add", ".");
  run(
    repository,
    "git",
    "-c",
    "user.name=hullcalc",
    "-c",
    "user.email=",
    "-c",
    "commit.gpgsign=false",
    "commit",
    "-m",
    "A copy to install from",
  );
  const version = installsAndWorks("from-git", "--git", `file://${repository}`);
  assert.equal(version.split("+")[1], run(repository, "git", "rev-parse", "HEAD").slice(0, 7));
});
