#!/bin/sh
# includes.sh FOLDER LAYER...: fails on an include that goes up the layers, or in a circle.
#
# The layers are FOLDER's subfolders, from the top down, and "." is FOLDER itself. Those joined by a
# comma stand side by side, and may not include each other. X.c, X.h and X_body.h count as one.
set -eu

cd "$1"
shift

# Lines of "FILE INCLUDED". An include of what is not here, such as a generated header, is left out.
includes=$(grep -ro --include='*.[chS]' '^#include "[^"]*' | sed 's/:#include "/ /' |
    while read -r file included; do
        if [ -e "$(dirname "$file")/$included" ]; then
            echo "$file $(realpath --relative-to=. "$(dirname "$file")/$included")"
        elif [ -e "$included" ]; then
            echo "$file $included"
        fi
    done)

echo "$includes" | awk -v layers="$*" '
    function folder(path) { return sub(/\/[^\/]*$/, "", path) ? path : "." }
    BEGIN {
        for (depth = split(layers, rows); depth; depth--)
            for (i = split(rows[depth], names, ","); i; i--)
                depth_of[names[i]] = depth
    }
    !(folder($1) in depth_of) { print $1 " is in no layer"; failed = 1; next }
    folder($1) != folder($2) && depth_of[folder($2)] <= depth_of[folder($1)] {
        print $1 " includes " $2 ", which is not below it"
        failed = 1
    }
    END { exit failed }' >&2

echo "$includes" | sed -E 's/(_body)?\.[chS]\b//g' | tsort >/dev/null
