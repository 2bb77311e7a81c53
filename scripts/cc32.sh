#!/bin/sh
# A C compiler for 32-bit x86. Debian's gcc-multilib conflicts with every cross compiler, so the
# i686 cross compiler is preferred.
if command -v i686-linux-gnu-gcc >/dev/null; then
    exec i686-linux-gnu-gcc "$@"
fi
exec cc -m32 "$@"
