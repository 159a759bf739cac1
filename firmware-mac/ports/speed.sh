#!/usr/bin/env bash
# Runs board/stream.c under QEMU on both processors, and fails if a member does not keep up as docs/c-package.md says.
set -euo pipefail
cd "$(dirname "$0")"

least_kbps=12000 most_stack_bytes=2048
package=$(./build.sh --protocols rollcall package)
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# The processor's name, its tools' prefix and flags, where its flash and its RAM begin, and its emulator.
measure() {
    local tools=$2 flags
    read -ra flags <<< "$3 --specs=picolibc.specs -ffunction-sections -fdata-sections -Iinclude"
    "$tools-gcc" "${flags[@]}" -Os -fwrapv -fno-strict-aliasing -DRC_FAULT_LINES=0 -I"$package/generated" \
        -c library/packet.c -o "$work/sender.o"
    # A library holds one station, so each member is a copy whose names have a prefix.
    for copy in first second third; do
        "$tools-nm" -g --defined-only "$work/sender.o" | awk -v copy=$copy '{ print $3, copy "_" $3 }' > "$work/names"
        "$tools-objcopy" --redefine-syms="$work/names" "$work/sender.o" "$work/$copy.o"
    done
    "$tools-gcc" "${flags[@]}" -O2 -Wall -Wextra ${ROLLCALL_WERROR:+-Werror} board/stream.c "$work"/*.o --oslib=semihost --crt0=hosted \
        "-Wl,--gc-sections,--defsym=__flash=$4,--defsym=__ram=$5,--defsym=__flash_size=4M,--defsym=__ram_size=4M,--defsym=__stack_size=16K" \
        -o "$work/stream.elf"
    echo "$1"
    timeout 600 "${@:6}" -nic none -display none -monitor none -serial none -semihosting -icount shift=0 -kernel "$work/stream.elf" 2>&1 |
        awk -v kbps=$least_kbps -v stack=$most_stack_bytes '
            /has no peer/ { next }
            { print }
            $1 ~ /^[0-9]+$/ { runs++; if ($3 < kbps || $7 > stack) { print "speed.sh: that misses a limit"; missed = 1 } }
            END { exit missed || runs == 0 }'
}
measure Cortex-M3 arm-none-eabi '-mcpu=cortex-m3 -mthumb' 0 0x20000000 qemu-system-arm -M mps2-an385
measure RV32 riscv64-unknown-elf '-march=rv32imac -mabi=ilp32' 0x80000000 0x80400000 qemu-system-riscv32 -M virt -bios none
