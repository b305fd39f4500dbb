# shellcheck shell=sh
# What the scripts for other platforms share. They source it from the project's root.

target_folder=$(realpath -m "${CARGO_TARGET_DIR:-target}")
# shellcheck disable=SC2034 # The scripts that source this file use it.
executables=$target_folder/platforms
tools=$target_folder/platform-tools

# Prints the options that the header of a sample or a test's program asks for.
options_of() {
    sed -n 's,^// features: all$,--all-features,p; s,^// features: ,--features=,p
        s,^// source: ,--source=,p; s,^// flags: ,,p' "$1" | sed 's/, /,/g'
}

# Installs those of these Debian packages that are missing.
need_debian() {
    missing=
    for package; do
        dpkg-query --show --showformat '${Status}' "$package" 2>/dev/null | grep -q 'ok installed' ||
            missing="$missing $package"
    done
    [ -n "$missing" ] || return 0

    if [ "$(id -u)" != 0 ] || ! command -v apt-get >/dev/null; then
        echo "$0: this needs Debian's packages$missing" >&2
        exit 2
    fi
    apt-get update -qq
    # shellcheck disable=SC2086 # Each word is a package.
    DEBIAN_FRONTEND=noninteractive apt-get install -qq -y --no-install-recommends $missing >&2
}

# Installs conda-forge's packages in $tools/NAME, unless they are there. The first argument is
# NAME, and the rest are micromamba's.
need_conda() {
    prefix=$tools/$1
    shift
    [ ! -e "$prefix/.complete" ] || return 0

    if ! command -v micromamba >/dev/null; then
        echo "$0: this needs micromamba, to install conda-forge's $*" >&2
        exit 2
    fi
    micromamba create --quiet --yes --prefix "$prefix" --channel conda-forge "$@" >&2
    touch "$prefix/.complete"
}
