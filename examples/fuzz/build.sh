#!/usr/bin/env bash
# build.sh OUTPUT: builds the C station with plain, bmmm and the faults of faults.c. It needs GNU's linker or LLVM's.
set -euo pipefail
[ $# = 1 ] || { echo 'usage: build.sh OUTPUT' >&2 && exit 2; }

here=$(dirname "$0")
ports=$here/../../firmware-mac/ports
library=$("$ports/build.sh" --protocols bmmm library)

# With _FORTIFY_SOURCE, a copy past the end of a buffer ends the program, as a sanitizer would have it.
"${CC:-cc}" -O2 -Wall -Wextra -U_FORTIFY_SOURCE -D_FORTIFY_SOURCE=2 -I"$ports/include" -I"$ports/wire" \
    "$here/faults.c" "$ports/host/station.c" "$ports"/wire/*.c "$library" \
    -Wl,--wrap=rc_start,--wrap=rc_on_received,--wrap=rc_on_wake -lm -o "$1"
