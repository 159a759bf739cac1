#!/usr/bin/env bash
# Prints the board's flash and RAM, and fails if they pass the limits that docs/porting.md promises.
set -euo pipefail
cd "$(dirname "$0")"

arenas=$(qemu-system-arm -M mps2-an385 -display none -monitor none -serial none -semihosting \
    -kernel "$(./build.sh footprint)" 2>&1)
echo "$arenas"
echo

status=0
report() {
    printf '%-42s %7d of %7d bytes\n' "$1" "$2" "$3"
    [ "$2" -le "$3" ] || { echo 'sizes.sh: that is over the limit' >&2 && status=1; }
}
read -r text data bss _ < <(arm-none-eabi-size "$(./build.sh --protocols bmmm --ram 65536 board)" | tail -n 1)
arena=$(awk '$1 == "bmmm" { print $2 }' <<< "$arenas")
report 'DCF and bmmm: flash' $((text + data)) 96000
report 'DCF and bmmm: data, stack and arena' $((data + bss + arena)) 65536
read -r text data _ < <(arm-none-eabi-size "$(./build.sh board)" | tail -n 1)
report 'every protocol: flash' $((text + data)) 300000
exit $status
