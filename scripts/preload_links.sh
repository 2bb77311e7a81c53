#!/bin/sh
# preload_links.sh FOLDER LIBRARY: links an x86 library into FOLDER, so that the one LD_PRELOAD entry
# FOLDER/$LIB/NAME serves 64-bit and 32-bit programs. Each loader expands $LIB to its own folder.
#
# Plain "lib" is the 32-bit folder on Fedora and SUSE, but the 64-bit one on Arch. FOLDER has it the
# first way, and FOLDER/lib-is-64-bit the second.
set -eu

case $(od -An -j18 -N1 -tu1 "$2" | tr -d ' ') in # the ELF header's machine
62) names='lib/x86_64-linux-gnu lib64' plain=lib-is-64-bit/lib ;;
3) names='lib/i386-linux-gnu lib32' plain=lib ;;
*) exit 0 ;;
esac

umask 022
for name in $plain $names $(for both in $names; do echo "lib-is-64-bit/$both"; done); do
    mkdir -p "$1/$name"
    ln -sfr "$2" "$1/$name/${2##*/}"
done
