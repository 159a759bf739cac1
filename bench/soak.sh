#!/usr/bin/env bash
# Runs every protocol on one random network after another, on all cores, and audits every delivery and claim.
# It names each run that broke a promise, and then exits with 1. With 0 seconds it replays the networks of that number.
# Usage: [PLUGIN=mine.jar] bench/soak.sh [SECONDS [FIRST_NETWORK [PROTOCOL...]]]
set -euo pipefail
root=$(cd "$(dirname "$0")/.." && pwd)

seconds=${1:-600}
first=${2:-0}
if ! [[ $seconds =~ ^[0-9]{1,9}$ && $first =~ ^[0-9]{1,18}$ ]]; then
    echo "usage: [PLUGIN=mine.jar] bench/soak.sh [SECONDS [FIRST_NETWORK [PROTOCOL...]]]" >&2
    exit 2
fi
"$root/rollcall" --version > /dev/null
exec "${JAVA_HOME:+$JAVA_HOME/bin/}java" "@$root/packaging/jvm/all.options" "@$root/packaging/jvm/simulate.options" -Xms512m \
    -cp "$root/tools/target/rollcall.jar${PLUGIN:+:$PLUGIN}" org.rollcall.conformance.suite.Soak "$seconds" "$first" "${@:3}"
