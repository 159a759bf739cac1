#!/usr/bin/env bash
# Builds the MAC as C, and prints the path of what it built. docs/porting.md is the guide.
set -euo pipefail

usage() {
    cat >&2 <<'TEXT'
usage: build.sh [--protocols ID,...] [--plugin JAR] [--modern] [--ram BYTES] TARGET
  package    a folder of C source for both kinds of radio, which CMake builds with no Java
  library    librollcall.a for a timed radio, by $CC (default: cc) and $AR, with $CFLAGS (default: -O2)
  host       a station for this machine that joins a medium over UDP
  sanitized  a station on standard input and output, with AddressSanitizer and UBSan
  board      an image for QEMU's mps2-an385, which uses --ram (default: all 4 MiB)
  footprint  an image that prints each protocol's arena
The default is every protocol. plain is always built in.
--modern adds 802.11n, ac and ax, QoS and rate control to the library for a timed radio.
TEXT
    exit 2
}

fail() {
    echo "build.sh: $1" >&2
    exit 1
}

protocols=all plugin='' modern='' ram=4194304
while [ $# -gt 1 ]; do
    case $1 in
        --protocols) protocols=$2 ;;
        --plugin) [ -f "$2" ] || fail "--plugin $2: there is no such file"; plugin=$(realpath -- "$2") ;;
        --modern) modern=modern; shift; continue ;;
        --ram) ram=$2 ;;
        *) usage ;;
    esac
    shift 2
done
[[ $# = 1 && $protocols =~ ^[a-z0-9,-]+$ && $ram =~ ^[1-9][0-9]*$ ]] || usage
target=$1

# As for make, $CC and $AR may have arguments.
compiler=("${CC:-cc}") archiver=("${AR:-ar}")
[ -x "${compiler[0]}" ] || read -ra compiler <<< "${compiler[0]}"
[ -x "${archiver[0]}" ] || read -ra archiver <<< "${archiver[0]}"
packages='gcc'
case $target in
    package) ;;
    library) read -ra flags <<< "${CFLAGS:--O2}" ;;
    host) flags=(-O2 -DMOST_EXPECTED=65536) ;;
    sanitized) flags=(-O1 -g '-fsanitize=address,undefined' -fno-sanitize-recover=all) ;;
    board | footprint)
        compiler=(arm-none-eabi-gcc) packages='gcc-arm-none-eabi picolibc-arm-none-eabi'
        flags=(-mcpu=cortex-m3 -mthumb -O2 --param max-inline-insns-auto=100 --param inline-unit-growth=85 --specs=picolibc.specs)
        flags+=(-DRC_FAULT_LINES=0)
        ;;
    *) usage ;;
esac
if [ "$target" != package ] &&
    ! complaint=$("${compiler[@]}" "${flags[@]}" -fsyntax-only -x c - <<< '#include <string.h>' 2>&1); then
    echo "$complaint" >&2
    fail "${compiler[0]} is missing, lacks a C library, or refuses its flags; on Debian or Ubuntu, install $packages"
fi

CDPATH='' cd -P -- "$(dirname "$0")"
# shellcheck source=packaging/jvm/find-java.sh
. ../../packaging/jvm/find-java.sh
out=$PWD/target/$(tr , + <<< "$protocols")${plugin:+-$(basename "$plugin" .jar)}${modern:+-modern}
mkdir -p "$out"
if command -v flock > /dev/null; then
    exec 9> target/lock
    flock 9
fi

# Whether a file is missing, or older than anything in the other places.
is_stale() {
    [ ! -e "$1" ] || [ -n "$(find "${@:2}" -newer "$1" | head -n 1)" ]
}

# Writes standard input to a file, whose time changes only if its text does.
note_in() {
    local text
    text=$(cat)
    [ -e "$1" ] && [ "$text" = "$(cat "$1")" ] || echo "$text" > "$1"
}

java_sources=(../../radio-hal/src/main ../src/main translator/src translator/pom.xml)
if [ -n "${ROLLCALL_IN_MAVEN:-}" ]; then
    # The release's own build has just made the translator.
    touch translator/target/stamp
elif is_stale translator/target/stamp "${java_sources[@]}"; then
    command -v mvn > /dev/null || fail 'the translator needs building, and Maven is missing; install it'
    echo 'build.sh: building the translator' >&2
    log=$(cd ../.. && mvn -B -q -Dquick -Dmaven.test.skip=true -Pports -pl firmware-mac/ports/translator -am package < /dev/null 2>&1) ||
        fail "the translator did not build: $log"
    # All that was translated is outdated now, and a header that is no longer made could hide one of the C library's.
    rm -rf target/*/c
    touch translator/target/stamp
fi
[ -z "$plugin" ] || cksum < "$plugin" | note_in "$out/plugin.sum"
translate_for() {
    is_stale "$out/c/$1_tables.h" translator/target/stamp ${plugin:+"$out/plugin.sum"} || return 0
    echo "build.sh: translating the MAC for a $1 radio with $protocols" >&2
    rm -rf "${out:?}/c/$1"
    "$java" -XX:+UseSerialGC -XX:TieredStopAtLevel=1 -cp "translator/target/classes:translator/target/lib/*${plugin:+:$plugin}" \
        org.rollcall.port.Translator "$out/c" "$1" "$protocols" "$modern" >&2 || { rm -rf "$out" && exit 2; }
}
translate_for timed

if [ "$target" = package ]; then
    translate_for packet
    product=$out/rollcall
    rm -rf "$product"
    mkdir -p "$product/generated" "$product/java"
    cp -R package/. include library wire board host examples ../../docs ../../LICENSE "$product"
    cp "$out"/c/*.h "$product/generated"
    cp -R ../../radio-hal/src/main/java/org ../src/main/java/org translator/src/main/java/org "$product/java"
    echo "$product"
    exit
fi

flags+=(-std=gnu11 -Wall -Wextra -ffunction-sections -fdata-sections -Iinclude -Iwire)
# Each new compiler has new warnings, so only CI makes them errors.
flags+=(${ROLLCALL_WERROR:+-Werror})
object=$out/$target.o
compile_library() {
    # Java's arithmetic wraps, and the translation reads one object through several types.
    "${compiler[@]}" "${flags[@]}" -fwrapv -fno-strict-aliasing -I"$out/c" -c library/timed.c -o "$object"
}

if [ "$target" = library ]; then
    compile_library
    rm -f "$out/librollcall.a"
    "${archiver[@]}" rcs "$out/librollcall.a" "$object"
    echo "$out/librollcall.a"
    exit
fi

wraps() {
    sed -n 's/^WRAP([^,]*, \([a-z_]*\),.*/-Wl,--wrap=\1/p' board/meter.c
}
case $target in
    host) product=$out/station sources=(host/station.c) ;;
    sanitized) product=$out/replay sources=(host/replay.c) ;;
    board)
        product=$out/board-$ram.elf
        mapfile -t sources < <(wraps)
        sources+=(board/board.c board/line.c board/meter.c -nostartfiles "-Wl,--defsym=__ram_bytes=$ram" -Lboard -Tboard/board.ld)
        ;;
    footprint)
        product=$out/footprint.elf
        sources=(board/footprint.c --oslib=semihost --crt0=hosted '-Wl,--wrap=rc_port_describe'
            '-Wl,--defsym=__flash=0,--defsym=__flash_size=4M,--defsym=__ram=0x20000000,--defsym=__ram_size=4M')
        ;;
esac
"${compiler[@]}" --version | note_in "$out/$target.compiler"
if is_stale "$object" "$out/c/timed_tables.h" "$out/$target.compiler" include library build.sh; then
    echo "build.sh: compiling it for $target" >&2
    compile_library
fi
if is_stale "$product" "$object" wire host board; then
    [ "$(uname)" = Darwin ] && [ "$target" = host ] || sources+=('-Wl,--gc-sections')
    "${compiler[@]}" "${flags[@]}" wire/*.c "$object" "${sources[@]}" -lm -o "$product.part"
    mv "$product.part" "$product"
fi
echo "$product"
