#!/bin/sh
# Translates the firmware to C with TeaVM, compiles it, and checks that every protocol behaves there as on the JVM.
set -eu

cd "$(dirname "$0")/../../.."
target=firmware-mac/ports/check/target

mvn -B -q -Dquick -Dmaven.test.skip=true -Pportability -pl firmware-mac/ports/check -am package
"${CC:-cc}" -O1 -w -fwrapv -fno-strict-aliasing -o "$target/probe" "$target/c/all.c" -lm -lrt

"$target/probe" > "$target/c.txt"
"${JAVA_HOME:+$JAVA_HOME/bin/}java" -cp "radio-hal/target/classes:firmware-mac/target/classes:$target/classes" \
    org.rollcall.mac.probe.Probe > "$target/jvm.txt"
[ -s "$target/jvm.txt" ]
diff "$target/jvm.txt" "$target/c.txt"
echo "C and the JVM agree (protocol, deliveries, outcomes, checksum):"
cat "$target/c.txt"
