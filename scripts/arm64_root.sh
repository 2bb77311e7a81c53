#!/bin/sh
# arm64_root.sh FOLDER: unpacks Debian 13's Mesa and cmocka for arm64, for `qemu-aarch64 -L FOLDER`.
set -eu

root=$1
[ ! -d "$root" ] || exit 0

"$(dirname "$0")/packages.sh" roots
mirror=$("$(dirname "$0")/mirror.sh")
echo "Making a Debian trixie arm64 root in $root" >&2
rm -rf "$root.part"
mkdir -p "$root.part"
# shellcheck disable=SC2016 # mmdebstrap passes the root to a hook as $1
mmdebstrap --quiet --mode=chrootless --variant=extract --arch=arm64 \
    --include=libgl1,libegl1,libegl-mesa0,mesa-drm-shim,libcmocka-dev \
    --setup-hook='apt-config dump Acquire | grep -v IndexTargets >"$1/etc/apt/apt.conf.d/90host"' \
    trixie "$root.part" "deb $mirror trixie main" \
    3>&- 4>&- 5>&- 6>&- 7>&- 8>&- 9>&- # as in root.sh
ln -s usr/lib "$root.part/lib"
mv "$root.part" "$root"
