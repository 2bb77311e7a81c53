#!/bin/sh
# mirror.sh: prints the address of this machine's Debian mirror, or DEBIAN_MIRROR if that is set.
set -eu

# shellcheck disable=SC2016 # apt expands it
mirror=${DEBIAN_MIRROR:-$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | head -n 1)}
if [ -z "$mirror" ]; then
    echo "No Debian archive is among apt's sources; run 'apt-get update', or set DEBIAN_MIRROR" >&2
    exit 2
fi
echo "$mirror"
