#!/usr/bin/env bash
# Builds the last release from its commit, and times it beside this checkout. These are wall times, so keep the machine quiet.
# Usage: bench/release.sh [example|papers]...      Only example by default, since papers takes a quarter of an hour.
# The example's times are the best of the rounds. ROUNDS is 7 unless it is set. It needs GNU time.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C.UTF-8

release=$(sed -n 's/^release=//p' .ci/compatibility)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

fail() {
    echo "release.sh: $1" >&2
    exit 1
}

# Gives the same arguments to both, and adds the wall and CPU seconds of each to its own file.
measure() {
    for side in release today; do
        rm -rf "$work/out"
        (cd "$work/$side" && /usr/bin/time -a -o "$work/$side.times" -f '%e %U %S' ./rollcall "$@") > /dev/null 2> "$work/log" ||
            fail "$side: $* failed: $(tail -n 3 "$work/log")"
    done
}

report() {
    for side in release today; do
        sort -n "$work/$side.times" | head -n 1
        rm "$work/$side.times"
    done | xargs | awk -v name="$1" '{ printf "%-16s %8.2f %8.2f %6.2f %12.1f %10.1f\n", name, $1, $4, $4 / $1, $2 + $3, $5 + $6 }'
}

[ -x /usr/bin/time ] || fail "GNU time is missing; install it"
[ $# -gt 0 ] || set -- example
for part in "$@"; do
    [ "$part" = example ] || [ "$part" = papers ] || fail "there is no part $part; give example or papers"
done
git cat-file -e "$release^{commit}" 2> /dev/null || fail "this copy lacks the commit $release; clone with its history"
mkdir "$work/release"
git archive "$release" | tar -x -C "$work/release"
ln -s "$PWD" "$work/today"
# The first command builds each, and makes its class cache.
measure --version
report '' > /dev/null

printf '%-16s %8s %8s %6s %12s %10s\n' "wall seconds" release today ratio "release CPU" "today CPU"
for part in "$@"; do
    if [ "$part" = example ]; then
        for _ in $(seq "${ROUNDS:-7}"); do
            measure run examples/lecture-hall.yaml
        done
        report "first example"
    else
        measure reproduce all --out "$work/out"
        report "reproduce all"
    fi
done
