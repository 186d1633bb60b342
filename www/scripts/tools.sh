# shellcheck shell=bash
# Finds and installs the tools that build.sh needs. Without root it offers to use sudo, or prints the command to run.
# It must run under the bash 3.2 of macOS, where `set -u` forbids expanding an empty array.

WASM_TARGET=wasm32-unknown-unknown
TOOL_CACHE=${XDG_CACHE_HOME:-$HOME/.cache}/hullcalc
PATH=$PATH:${CARGO_HOME:-$HOME/.cargo}/bin

say() { printf '%s\n' "$*" >&2; }

fail() {
    say "error: $*"
    exit 1
}

have() { command -v "$1" >/dev/null; }

is_root() { [[ $EUID == 0 ]]; }

# Asks a question, and succeeds on a yes. With nobody at the keyboard, the answer is no.
agrees() {
    local answer
    [[ -t 0 ]] && read -r -p "$1 [y/N] " answer && [[ $answer == [yY]* ]]
}

install_debian_packages() {
    have apt-get || fail "please install the programs that Debian packages as: $*"
    local as_root=env
    if ! is_root; then
        { have sudo && agrees "These Debian packages are missing: $*. Install them with sudo?"; } ||
            fail "some packages are missing. Run this, then try again:
    sudo apt-get update && sudo apt-get install --no-install-recommends $*"
        as_root=sudo
    fi
    say "Installing Debian packages: $*"
    $as_root apt-get update -qq >&2
    $as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y -qq --no-install-recommends "$@" >&2
}

# Each argument is PROGRAM:PACKAGE. Variables such as FIREFOX name the browsers and drivers that are elsewhere.
need_programs() {
    local pair program missing=()
    for pair in "$@"; do
        case ${pair%:*} in
            chromedriver) program=${CHROMEDRIVER:-chromedriver} ;;
            firefox) program=${FIREFOX:-firefox} ;;
            WebKitWebDriver) program=${WEBKITWEBDRIVER:-WebKitWebDriver} ;;
            *) program=${pair%:*} ;;
        esac
        have "$program" || missing+=("${pair#*:}")
    done
    [[ -z ${missing[*]-} ]] || install_debian_packages "${missing[@]}"
}

# Sets CHROMIUM to the path of Chromium or Chrome. A value that the user has set is tried first.
need_chromium() {
    local program
    for program in "${CHROMIUM:-chromium}" chromium-browser google-chrome \
        /Applications/Chromium.app/Contents/MacOS/Chromium "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome"; do
        CHROMIUM=$(command -v "$program") && break
    done
    if [[ -z $CHROMIUM ]]; then
        install_debian_packages chromium
        CHROMIUM=$(command -v chromium)
    fi
    export CHROMIUM
}

need_guava() {
    echo 'if LoadPackage("guava") = true then QUIT_GAP(0); fi; QUIT_GAP(1);' | gap -q >/dev/null 2>&1 ||
        install_debian_packages gap-guava gap-guava-bin
}

need_rust_linters() {
    if ! { cargo fmt --version && cargo clippy --version; } >/dev/null 2>&1; then
        have rustup || fail "please install rustfmt and clippy"
        say "Installing rustfmt and clippy with rustup"
        rustup component add rustfmt clippy
    fi
    has_wasm_target || need_programs /usr/bin/cargo-clippy:rust-web-clippy
}

need_node_modules() {
    { have node && have npm && node -e 'const [a, b] = process.versions.node.split(".").map(Number); process.exit(+!(a > 22 || (a == 22 && b >= 12) || (a == 20 && b >= 19)))'; } ||
        fail "please install Node.js 20.19, 22.12 or later, with npm"
    if [[ ! www/node_modules/.package-lock.json -nt www/package-lock.json ]]; then
        say "Installing the page's npm packages into www/node_modules"
        npm --prefix www ci --no-audit --no-fund >&2
    fi
}

has_wasm_target() { [[ -d $(rustc --print sysroot)/lib/rustlib/$WASM_TARGET ]]; }

debian_wasm_linker() { find /usr/bin -name 'wasm-ld-*' | sort -V | tail -n 1; }

has_debian_toolchain() {
    [[ -x /usr/bin/cargo && -n $(debian_wasm_linker) ]] &&
        [[ -d $(/usr/bin/rustc --print sysroot)/lib/rustlib/src/rust/library ]]
}

# Prefers rustup's target. Where that cannot be added, Debian's compiler builds the standard library from its sources.
need_wasm_tools() {
    have cargo || fail "please install Rust 1.91 or later, for example with rustup"
    local rustup_failed=$TOOL_CACHE/rustup-cannot-add-target
    if ! has_wasm_target && ! { [[ -e $rustup_failed ]] && has_debian_toolchain; }; then
        if have rustup; then
            say "Adding the target $WASM_TARGET with rustup"
            rustup target add $WASM_TARGET || say "That failed, so Debian's Rust packages will build the engine."
        fi
        if ! has_wasm_target; then
            has_debian_toolchain || install_debian_packages rustc-web cargo-web rust-web-src lld-22
            mkdir -p "$TOOL_CACHE" && touch "$rustup_failed"
        fi
    fi

    # The tool's version must be that of the crate. When you raise it, check that this still installs with --locked.
    local version
    version=$(sed -n '/^name = "wasm-bindgen"$/{n;s/version = "\(.*\)"/\1/p;}' Cargo.lock)
    PATH=$TOOL_CACHE/wasm-bindgen-$version/bin:$PATH
    if [[ $(wasm-bindgen --version 2>/dev/null) != "wasm-bindgen $version" ]]; then
        say "Installing wasm-bindgen $version into $TOOL_CACHE; this takes a few minutes, once"
        CARGO_PROFILE_RELEASE_OPT_LEVEL=1 cargo install --locked wasm-bindgen-cli --version "$version" \
            --root "$TOOL_CACHE/wasm-bindgen-$version"
    fi
}

# cargo for the wasm target. It has a target folder of its own, as its compiler may not be the native one.
wasm_cargo() {
    local common=(--locked --target "$WASM_TARGET" --target-dir target/web)
    export CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_RUNNER=wasm-bindgen-test-runner
    if has_wasm_target; then
        cargo "$1" "${common[@]}" "${@:2}"
    else
        local cargo=(/usr/bin/cargo "$1")
        [[ $1 != clippy ]] || cargo=(/usr/bin/cargo-clippy clippy)
        # RUSTC_BOOTSTRAP only unlocks -Zbuild-std. The source is stable Rust.
        CARGO=/usr/bin/cargo RUSTC=/usr/bin/rustc RUSTDOC=/usr/bin/rustdoc RUSTC_BOOTSTRAP=1 \
            CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER=$(debian_wasm_linker) \
            "${cargo[@]}" "${common[@]}" -Zbuild-std=std,panic_abort "${@:2}"
    fi
}

# Tells wasm-bindgen's test runner how to start Chromium. Its sandbox does not start as root.
write_webdriver_settings() {
    local flags='"--disable-gpu", "--disable-quic", "--no-first-run", "--disable-background-networking", "--disable-component-update", "--disable-sync"'
    [[ $EUID != 0 ]] || flags+=', "--no-sandbox"'
    export WASM_BINDGEN_TEST_WEBDRIVER_JSON=$PWD/target/webdriver.json WASM_BINDGEN_TEST_TIMEOUT=120
    CHROMEDRIVER=$(command -v "${CHROMEDRIVER:-chromedriver}")
    export CHROMEDRIVER
    printf '{"goog:chromeOptions": {"binary": "%s", "args": [%s]}}\n' "$CHROMIUM" "$flags" >"$WASM_BINDGEN_TEST_WEBDRIVER_JSON"
}
