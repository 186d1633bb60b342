//! Cargo's build script. It adds the commit to the version, as in `0.2.0+1a2b3c4`, because reports are cited by it.

use std::env::var;
use std::path::Path;
use std::process::Command;

/// The files that decide what the engine computes.
const SOURCES: [&str; 3] = ["src", "Cargo.toml", "Cargo.lock"];

fn git(arguments: &[&str]) -> Option<String> {
    let ended = Command::new("git").args(arguments).output().ok().filter(|ended| ended.status.success())?;
    Some(String::from_utf8(ended.stdout).ok()?.trim().into())
}

/// The commit, and whether the sources differ from it.
fn from_checkout() -> Option<(String, bool)> {
    // Sources that were unpacked inside another repository must not take its commit.
    Path::new(".git").exists().then_some(())?;
    for file in ["HEAD", "logs/HEAD"] {
        println!("cargo::rerun-if-changed={}", git(&["rev-parse", "--git-path", file])?);
    }
    SOURCES.iter().for_each(|path| println!("cargo::rerun-if-changed={path}"));
    let changes = git(&[&["--no-optional-locks", "status", "--porcelain", "--"], &SOURCES[..]].concat())?;
    Some((git(&["rev-parse", "HEAD"])?, !changes.is_empty()))
}

/// The same, as `cargo package` recorded it.
fn from_package() -> Option<(String, bool)> {
    let record = std::fs::read_to_string(".cargo_vcs_info.json").ok()?;
    Some((record.split_once(r#""sha1": ""#)?.1.into(), record.contains(r#""dirty": true"#)))
}

fn main() {
    println!("cargo::rerun-if-changed=src/build.rs");
    // A debug build has no stamp, or each commit would compile it again.
    let commit = (var("PROFILE").as_deref() == Ok("release")).then(|| from_package().or_else(from_checkout)).flatten();
    let stamp = commit.map(|(hash, is_modified)| format!("+{hash:.7}{}", if is_modified { ".modified" } else { "" }));
    let version = var("CARGO_PKG_VERSION").expect("cargo sets it");
    println!("cargo::rustc-env=HULLCALC_VERSION={version}{}", stamp.unwrap_or_default());
}
