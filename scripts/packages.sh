#!/bin/sh
# packages.sh GROUP...: installs the system packages of those groups, where they are missing.
# The names are Debian's and Ubuntu's; on other distributions it only lists them.
set -eu

# A group is a file in packages/. GROUP.x86_64 adds what only that architecture needs.
packages_of() {
    group_file=$(dirname "$0")/packages/$1
    if [ ! -f "$group_file" ]; then
        echo "packages.sh: no group called $1" >&2
        exit 2
    fi
    for file in "$group_file" "$group_file.$(uname -m)"; do
        [ ! -f "$file" ] || sed 's/#.*//' "$file"
    done
}

as_root() {
    if [ "$(id -u)" = 0 ]; then "$@"; else sudo "$@"; fi
}

# The package manager's thousand lines matter only when it fails.
quietly() {
    output=$("$@" 2>&1) && return
    echo "$output" >&2
    return 1
}

apt_get() {
    as_root env DEBIAN_FRONTEND=noninteractive LC_ALL=C apt-get -o DPkg::Lock::Timeout=900 \
        --no-install-recommends "$@"
}

is_offered() {
    echo "$installed" | grep -qxF "$1" ||
        LC_ALL=C apt-cache policy "$1" | grep -q 'Candidate: [^(]'
}

wanted=$(for group; do packages_of "$group"; done)
wanted=$(echo "$wanted" | tr ' ' '\n' | awk 'NF && !seen[$0]++')

if ! command -v apt-get >/dev/null; then
    echo "Install your distribution's counterparts of these Debian packages:"
    echo "$wanted" | fmt | sed 's/^/  /'
    exit 0
fi

# Each as NAME:ARCHITECTURE, and the machine's own kind also as NAME.
installed=$(dpkg-query -W -f '${db:Status-Status} ${Package} ${Architecture}\n' |
    awk -v native="$(dpkg --print-architecture)" '$1 == "installed" {
        print $2 ":" $3
        if ($3 == native || $3 == "all") print $2
    }')

# Releases rename and drop packages. A|B means A where apt offers it, or else B, which may be empty.
list_missing() {
    for choice in $wanted; do
        while [ "${choice#*|}" != "$choice" ] && ! is_offered "${choice%%|*}"; do
            choice=${choice#*|}
        done
        echo "${choice%%|*}"
    done | grep . | grep -vxF "$installed"
}

list_missing >/dev/null || exit 0
quietly apt_get update
missing=$(list_missing) || exit 0

echo "These packages will be installed, with what they depend on:"
echo "$missing" | fmt | sed 's/^/  /'
if echo "$missing" | grep -q ':i386$' && ! dpkg --print-foreign-architectures | grep -qx i386; then
    echo "The i386 architecture will be enabled, for the 32-bit ones."
    as_root dpkg --add-architecture i386
    quietly apt_get update
    missing=$(list_missing) # apt offers more now
fi
# shellcheck disable=SC2086 # one word for each package
set -- $missing
apt_get install --assume-no "$@" 2>/dev/null | grep -E 'newly installed|^After this operation' || :
quietly apt_get install --yes "$@"
