#!/bin/sh
# old_glibc.sh VERSION FOLDER COMPILER...: makes stand-ins for the libraries of that glibc.
#
# They are the compiler's own glibc, less all that is newer and all code. What is linked with
# -LFOLDER asks for the old version of each function, and a function that is too new fails the link.
# Compile with -fPIC, since the variables have no size here, and with -include FOLDER/old_glibc.h.
set -eu

version=$1
folder=$2
shift 2
mkdir -p "$folder"

# Prints "LIBRARY NAME VERSION TYPE" for each symbol that the old glibc had.
old_symbols() {
    for library in libpthread.so.0 libdl.so.2 libc.so.6; do
        echo "library $library"
        readelf --dyn-syms --wide "$("$@" -print-file-name=$library)"
    done | awk -v limit="$version" '
        function rank(text, part) {
            split(text, part, ".")
            return part[2] * 100 + part[3]
        }
        $1 == "library" { library = $2 }
        $7 != "UND" && $8 ~ /@GLIBC_2/ {
            last = split($8, word, "@")
            name = word[1]
            age = rank(word[last])
            if (last == 3) { # NAME@@VERSION is the default, which new programs get
                home[name] = library
                newest[name] = age
            }
            if (age <= rank(limit) && (!(name in kept) || age > rank(kept[name]))) {
                kept[name] = word[last]
                type[name] = $4 == "OBJECT" ? "object" : "function"
            }
        }
        END {
            for (name in kept) {
                if (!(name in home))
                    continue
                # glibc 2.32 and 2.34 moved these into libc. Before 2.30, the loader finds a
                # function only if it is asked for from the library that has it.
                if (newest[name] >= rank("2.32") && name ~ /^(pthread|sem|thrd|mtx|cnd|tss)_|^call_once$/)
                    home[name] = "libpthread.so.0"
                else if (newest[name] == rank("2.34") && name ~ /^dl/)
                    home[name] = "libdl.so.2"
                else if (newest[name] == rank("2.34") && name != "__libc_start_main")
                    continue # from librt, libutil and others that we do not link
                print home[name], name, kept[name], type[name]
            }
        }' | sort
}

symbols=$(old_symbols "$@")
for library in libc.so.6 libdl.so.2 libpthread.so.0; do
    own=$(echo "$symbols" | grep "^$library ")
    echo "$own" | awk '{ names[$3] = names[$3] " " $2 ";" }
        END { for (version in names) print version " {" names[version] " };" }' |
        sort >"$folder/$library.map"
    echo "$own" | awk '{ print ".globl " $2 "\n.type " $2 ", %" $4 "\n" $2 ": .byte 0" }' |
        "$@" -shared -nostdlib -x assembler - -o "$folder/$library" \
            "-Wl,-z,noexecstack,-soname,$library,--version-script,$folder/$library.map"
done

cat >"$folder/old_glibc.h" <<END
/* Since glibc 2.38, _GNU_SOURCE renames strtol and scanf to new functions. */
#include <features.h>
#undef __GLIBC_USE_C2X_STRTOL
#undef __GLIBC_USE_C23_STRTOL
#define __GLIBC_USE_C2X_STRTOL 0
#define __GLIBC_USE_C23_STRTOL 0
END
echo 'INPUT(AS_NEEDED(libdl.so.2))' >"$folder/libdl.so"
echo 'INPUT(AS_NEEDED(libpthread.so.0))' >"$folder/libpthread.so"
echo 'GROUP(libc.so.6 -lc_nonshared -lpthread -ldl)' >"$folder/libc.so"
