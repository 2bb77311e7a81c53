#!/bin/sh
# glad_failed.sh STATUS LOG COMMAND...: says why glad failed, and fails too.
set -eu
exec >&2

status=$1 log=$2 program=$3
shift 2

# Debian 11's may not get as far as its usage, so look at its script too.
is_glad_0() {
    grep -qe --generator "$log" || grep -qs 'glad==0\.' "$(command -v "$program")"
}

if [ "$status" = 127 ] && ! command -v "$program" >/dev/null; then
    echo "The build needs glad 2, but '$*' was not found."
    echo "On Debian 12 and later, 'make setup' installs it."
elif is_glad_0; then
    echo "The build needs glad 2, but '$*' is glad 0.1."
else
    cat "$log"
    exit "$status"
fi
cat <<'END'
glad 2 is the Python package glad2. Install it, and name it with GLAD=, for example:
  python3 -m venv ~/glad2 && ~/glad2/bin/pip install glad2   # Debian and Ubuntu need python3-venv
  make demo GLAD=~/glad2/bin/glad
END
exit 1
