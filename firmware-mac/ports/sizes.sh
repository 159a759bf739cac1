#!/usr/bin/env bash
# Prints the board's flash and RAM, and fails if they pass the limits in docs/porting.md and docs/c-package.md.
set -euo pipefail
cd "$(dirname "$0")"

emulate() {
    qemu-system-arm -M mps2-an385 -nic none -display none -monitor none -serial none -semihosting -kernel "$1" 2>&1 | grep -v "has no peer"
}
arenas=$(emulate "$(./build.sh footprint)")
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
report 'every protocol: flash' $((text + data)) 320000

package=$(./build.sh --protocols rollcall package)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT
compile() {
    arm-none-eabi-gcc -mcpu=cortex-m3 -mthumb -Os --specs=picolibc.specs -ffunction-sections -fdata-sections -Iinclude "$@"
}
compile -fwrapv -fno-strict-aliasing -DRC_FAULT_LINES=0 -I"$package/generated" -c library/packet.c -o "$work/packet.o"

# The member's name, its three limits, and its options. Its RAM is its data and its arena, and 2 KiB for the stack, to which speed.sh holds it.
report_member() {
    compile "${@:5}" board/member.c "$work/packet.o" --oslib=semihost --crt0=hosted -DPICOLIBC_INTEGER_PRINTF_SCANF \
        -Wl,--gc-sections,--defsym=__flash=0,--defsym=__flash_size=4M,--defsym=__ram=0x20000000,--defsym=__ram_size=4M \
        -o "$work/member.elf"
    read -r text data _ < <(arm-none-eabi-size "$work/member.elf" | tail -n 1)
    read -r _ own_data own_bss _ < <(arm-none-eabi-size "$work/packet.o" | tail -n 1)
    arenas=$(emulate "$work/member.elf" | tail -n 1)
    read -r small large <<< "$arenas"
    report "$1: flash" $((text + data)) "$2"
    report "$1: RAM, packets of 250" $((own_data + own_bss + small + 2048)) "$3"
    report "$1: RAM, packets of 1,470" $((own_data + own_bss + large + 2048)) "$4"
}
report_member 'rollcall member' 64000 32768 65536
report_member 'with a sender' 76000 61440 98304 -DSENDER
report_member 'with update' 98000 49152 90112 -DUPDATE
exit $status
