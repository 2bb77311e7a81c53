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

is_installed() {
    dpkg-query -W -f '${db:Status-Status} ${Architecture}\n' "${1%:*}" 2>/dev/null |
        case $1 in
        *:i386) grep -qx 'installed i386' ;;
        *) grep -qxE "installed (all|$(dpkg --print-architecture))" ;;
        esac
}

wanted=$(for group; do packages_of "$group"; done)

if ! command -v apt-get >/dev/null; then
    echo "Install your distribution's counterparts of these Debian packages:"
    echo "$wanted" | tr ' ' '\n' | sed 's/^/  /'
    exit 0
fi

set --
for package in $wanted; do
    is_installed "$package" || set -- "$@" "$package"
done
[ $# -gt 0 ] || exit 0

case $* in
*:i386*) as_root dpkg --add-architecture i386 ;;
esac
as_root apt-get update
as_root env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=900 install -y \
    --no-install-recommends "$@"
