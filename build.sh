#!/usr/bin/env bash
# Builds, serves, tests and benchmarks hullcalc, and first installs what is missing.
set -euo pipefail
cd "$(dirname "$0")"

usage() {
    cat <<'END'
usage: ./build.sh [COMMAND]

  (none)        write the site to dist/
  serve [PORT]  build, and serve the page on localhost (port 8080 by default)
  test          run the linters and the tests that need only Rust, Node.js and Chromium
  test extra    run the others: Firefox, WebKit, GAP, LaTeX, GNU parallel, ShellCheck and installing
  test all      run both
  bench [JOB…]  measure the page and the command beside GUAVA, GAP and Traces
  package       write the npm package to target/npm/
END
}

misused() {
    usage >&2
    exit 2
}

# shellcheck source=www/scripts/tools.sh
source www/scripts/tools.sh

step() { printf '\n== %s\n' "$*" >&2; }

# Compiles the engine, and writes it with its JavaScript glue and its types to www/wasm/.
build_engine() {
    step "Building the engine"
    need_wasm_tools
    need_node_modules
    # As a cdylib alone, the library gets link-time optimisation.
    wasm_cargo rustc --lib --crate-type cdylib --profile wasm
    local raw=target/web/wasm32-unknown-unknown/wasm/hullcalc.wasm
    if [[ ! www/wasm/hullcalc_bg.wasm -nt $raw ]]; then
        wasm-bindgen --target web --omit-default-module-path --remove-name-section --out-dir www/wasm "$raw"
    fi
}

build_site() {
    build_engine
    step "Building the page"
    npm --prefix www run --silent build
}

build_package() {
    build_engine
    step "Packing the npm package"
    node www/scripts/package.mjs
}

lint() {
    step "Linting"
    need_rust_linters
    cargo fmt --check
    cargo clippy --locked --all-targets -- -D warnings
    wasm_cargo clippy --lib --test worker --example kernels -- -D warnings
    RUSTDOCFLAGS="-D warnings" cargo doc --locked --no-deps --lib
    npm --prefix www run --silent lint
}

node_tests() { node --test --test-concurrency=2 --test-reporter=spec "$@"; }

main_tests() {
    lint
    step "Testing the engine and the command"
    cargo test --locked
    build_package
    step "Testing the page and the package"
    node_tests tests/{source,package,compat,browser}/*.test.mjs
}

need_extra_programs() {
    need_programs chromedriver:chromium-driver firefox:firefox-esr gap:gap-core latex:texlive-latex-base parallel:parallel \
        shellcheck:shellcheck git:git script:bsdutils WebKitWebDriver:webkit2gtk-driver xvfb-run:xvfb xauth:xauth \
        dbus-run-session:dbus-daemon
    need_guava
}

extra_tests() {
    step "Linting the shell scripts"
    shellcheck build.sh www/scripts/tools.sh .ci/run
    step "Testing beside GAP, LaTeX and GNU parallel"
    cargo test --locked --tests -- --ignored
    step "Testing the engine in a web worker"
    write_webdriver_settings
    wasm_cargo test --test worker
    step "Testing the other browsers, and installing"
    node_tests tests/{other-browsers,release}/*.test.mjs
}

run_tests() {
    [[ $1 == "" || $1 == extra || $1 == all ]] || misused
    need_chromium
    [[ $1 == "" ]] || need_extra_programs
    build_site
    [[ $1 == extra ]] || main_tests
    [[ $1 == "" ]] || extra_tests
}

run_benchmarks() {
    need_chromium
    need_programs firefox:firefox-esr gap:gap-core dreadnaut:nauty /usr/bin/time:time
    need_guava
    build_site
    cargo build --locked --release
    wasm_cargo build --example kernels --profile wasm
    node tests/bench/main.mjs "$@"
}

case "${1:-build}" in
    build) build_site ;;
    serve)
        build_site
        exec npm --prefix www run --silent serve -- --port "${2:-8080}"
        ;;
    test) run_tests "${2:-}" ;;
    bench) run_benchmarks "${@:2}" ;;
    package) build_package ;;
    -h | --help | help) usage ;;
    *) misused ;;
esac
