// The build script's stamp, for each way in which the sources may come.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { test } from "node:test";
import { ROOT } from "../support/browsers.mjs";

test("the version names the commit of the sources, and no other", (t) => {
  const folder = mkdtempSync(join(tmpdir(), "hullcalc-version-"));
  t.after(() => rmSync(folder, { recursive: true }));
  const [script, checkout, unpacked] = ["script", "checkout", "checkout/unpacked"].map((name) => join(folder, name));
  execFileSync("rustc", ["--edition", "2024", join(ROOT, "src/build.rs"), "-o", script]);
  const version = (cwd, more) => {
    const env = { ...process.env, PROFILE: "release", CARGO_PKG_VERSION: "1.2.3", ...more };
    return /HULLCALC_VERSION=(.*)/.exec(execFileSync(script, { cwd, env, encoding: "utf8" }))[1];
  };
  const git = (line) => execFileSync("git", line.split(" "), { cwd: checkout, encoding: "utf8", stdio: "pipe" });
  mkdirSync(unpacked, { recursive: true });
  git("init");
  git("-c user.name=hullcalc -c user.email= -c commit.gpgsign=false commit --allow-empty -m Start");
  const commit = git("rev-parse HEAD").slice(0, 7);

  assert.equal(version(checkout), `1.2.3+${commit}`);
  assert.equal(version(checkout, { PROFILE: "debug" }), "1.2.3");
  assert.equal(version(checkout, { PATH: folder }), "1.2.3", "without git");
  assert.equal(version(unpacked), "1.2.3");
  writeFileSync(join(checkout, "Cargo.toml"), "");
  assert.equal(version(checkout), `1.2.3+${commit}.modified`);
});
