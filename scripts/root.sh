#!/bin/sh
# root.sh SUITE[-LABEL] [PACKAGE...] -- COMMAND...: runs a command in a throw-away Debian root.
#
# The root is $ROOTS/SUITE[-LABEL], by default under build/roots. It is made on first use, from
# this machine's Debian mirror and apt settings, and gets the packages that it lacks (NAME:i386
# too). The command runs as root, in the current folder. It sees the checkout and $ROOTS at their
# usual paths, and of the environment only DISPLAY, TERM and ROOTS. A root with the label "fresh"
# is made anew each time.
set -eu

checkout=$(cd "$(dirname "$0")/.." && pwd)
ROOTS=$(realpath -m "${ROOTS:-$checkout/build/roots}")
export ROOTS

fail() {
    echo "root.sh: $*" >&2
    exit 2
}

# Under another name until it is whole, so that an interrupted run is not taken for a root.
bootstrap() {
    "$checkout/scripts/packages.sh" roots
    mirror=$("$checkout/scripts/mirror.sh")
    echo "Making a Debian ${name%%-*} root in $root" >&2
    rm -rf --one-file-system "$root.part"
    # mmdebstrap 1.3 has dash write to a descriptor, which fails above 9. Make's take up the low ones.
    # shellcheck disable=SC2016 # mmdebstrap passes the root to a hook as $1
    unshare --mount mmdebstrap --quiet --mode=root --variant=apt \
        --dpkgopt=force-unsafe-io --dpkgopt='path-exclude=/usr/share/locale/*' \
        --setup-hook='apt-config dump Acquire | grep -v IndexTargets >"$1/etc/apt/apt.conf.d/90host"' \
        "${name%%-*}" "$root.part" "deb $mirror ${name%%-*} main" \
        3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&-
    printf '#!/bin/sh\nexit 101\n' >"$root.part/usr/sbin/policy-rc.d" # starts no services
    chmod +x "$root.part/usr/sbin/policy-rc.d"
    mv "$root.part" "$root"
}

# The mounts belong to a namespace that ends with the command.
inside() {
    # shellcheck disable=SC2016 # the inner shell expands them
    unshare --mount sh -euc '
        root=$1 checkout=$2
        shift 2
        mount --bind "$root" "$root" # bubblewrap needs / to be a mount point
        for folder in /dev /proc /sys "$checkout" "$ROOTS"; do
            mkdir -p "$root$folder"
            case $folder in
            /dev | /proc | /sys) mount --rbind "$folder" "$root$folder" ;;
            *) mount --bind "$folder" "$root$folder" ;;
            esac
        done
        exec chroot "$root" env -i -C "$PWD" HOME=/root LC_ALL=C.UTF-8 ROOTS="$ROOTS" \
            PATH=/usr/local/bin:/usr/sbin:/usr/bin:/sbin:/bin \
            ${DISPLAY:+"DISPLAY=$DISPLAY"} ${TERM:+"TERM=$TERM"} "$@"
    ' root.sh "$root" "$checkout" "$@"
}

install_missing() {
    missing=
    for package; do
        # shellcheck disable=SC2016 # dpkg-query expands it
        dpkg-query --admindir="$root/var/lib/dpkg" -W -f '${db:Status-Status}\n' "$package" \
            2>/dev/null | grep -qx installed || missing="$missing $package"
    done
    [ -n "$missing" ] || return 0
    echo "Installing in $root:$missing" >&2
    case $missing in
    *:i386*) inside dpkg --add-architecture i386 ;;
    esac
    # shellcheck disable=SC2086 # a list of words
    {
        inside apt-get update &&
            inside env DEBIAN_FRONTEND=noninteractive apt-get -o DPkg::Lock::Timeout=900 install \
                -y --no-install-recommends $missing
    } >"$root.log" 2>&1 || fail "$(tail -n 20 "$root.log")"
}

case " $* " in
" -- "* | *" -- ") fail "usage: root.sh SUITE[-LABEL] [PACKAGE...] -- COMMAND..." ;;
*" -- "*) ;;
*) fail "usage: root.sh SUITE[-LABEL] [PACKAGE...] -- COMMAND..." ;;
esac
mkdir -p "$ROOTS"
[ "$(id -u)" = 0 ] || exec sudo --preserve-env=ROOTS,DEBIAN_MIRROR,DISPLAY "$0" "$@"

name=$1
root=$ROOTS/$name
packages=
shift
while [ "$1" != -- ]; do
    packages="$packages $1"
    shift
done
shift

(
    flock 9
    [ "${name#*-}" != fresh ] || rm -rf --one-file-system "$root"
    [ -d "$root" ] || bootstrap
    # shellcheck disable=SC2086 # a list of words
    install_missing $packages
) 9>"$root.lock"
inside "$@"
