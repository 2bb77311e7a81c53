#!/bin/sh
# packages.sh GROUP...: installs the system packages of those groups, where they are missing.
# The names are Debian's and Ubuntu's; on other distributions it only lists them.
set -eu

on_x86_64() {
    [ "$(uname -m)" = x86_64 ]
}

packages_of() {
    case $1 in
    build)
        echo gcc make libc6-dev pkg-config python3-glad uthash-dev libgl-dev libglx-dev libegl-dev \
            libx11-dev libepoxy-dev libpng-dev libgl1-mesa-dri libglx-mesa0 libegl-mesa0
        ;;
    tests)
        echo g++ binutils python3 libcmocka-dev xvfb weston mesa-vulkan-drivers libglvnd-core-dev \
            libopengl-dev libgles-dev libglew-dev freeglut3-dev libglfw3-dev libsdl2-dev \
            libsdl1.2-compat-dev python3-opengl python3-pil apitrace apitrace-tracers
        if on_x86_64; then
            echo gcc-i686-linux-gnu libc6-dev-i386-cross libgl1:i386 libegl1:i386 libx11-6:i386 \
                libgl1-mesa-dri:i386 libglx-mesa0:i386 libegl-mesa0:i386
        fi
        ;;
    apps) echo xcrysden blobandconquer openscenegraph piglit xdotool ;;
    piglit) echo piglit ;;
    bench) echo glmark2-x11 ;;
    deb) echo build-essential debhelper dpkg-dev lintian git man-db ;;
    aarch64) echo gcc-aarch64-linux-gnu libc6-dev-arm64-cross qemu-user ;;
    lint) echo clang-format clang-tidy shellcheck black pyflakes3 ;;
    *)
        echo "packages.sh: no group called $1" >&2
        exit 2
        ;;
    esac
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
as_root env DEBIAN_FRONTEND=noninteractive apt-get install -y --no-install-recommends "$@"
