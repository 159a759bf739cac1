#!/usr/bin/env bash
# Mutates firmware-mac with PIT, and prints for each package how many mutants the tests kill.
# Usage: bench/mutants.sh [PACKAGE...]      Such as queue or multicast.bmmm; the top package is mac.
# Results stay in target/mutants, an XML file for each package. With no arguments it runs the packages that have none,
# or whose source has changed since; remove that folder to measure everything afresh. THREADS sets PIT's threads.
set -euo pipefail
cd "$(dirname "$0")/.."
# The tests that a plain build skips or shortens count too.
export LC_ALL=C ROLLCALL_ALL_TESTS=1

source=firmware-mac/src/main/java/org/rollcall/mac
results=$PWD/target/mutants
work=$results/work
# Too slow for each mutant, or run in another process, which has no mutant.
slow='*.EveryProtocolTest,*.BoardTest,*.SanitizedTest,*.AllocationTest,*Fuzz*,*.MacSuiteTest,*.RadioSuiteTest,*.StressRunTest,*.OwnCapturesTest,*.CleanChannelTest'

checksum() {
    local folder=$source/${1//.//}
    [ "$1" = mac ] && folder=$source
    cat "$folder"/*.java | cksum
}

is_current() {
    [ -f "$results/$1.sum" ] && [ "$(cat "$results/$1.sum")" = "$(checksum "$1")" ]
}

mapfile -t all < <(find "$source" -name '*.java' | sed "s|/[^/]*$||; s|^$source$|mac|; s|^$source/||; s|/|.|g" | sort -u)
wanted=("$@")
for package in "$@"; do
    [[ " ${all[*]} " == *" $package "* ]] || { echo "no package $package; there are: ${all[*]}" >&2; exit 2; }
done
if [ $# -eq 0 ]; then
    for package in "${all[@]}"; do
        is_current "$package" || wanted+=("$package")
    done
fi

if [ ${#wanted[@]} -gt 0 ]; then
    rm -rf "$work"
    mkdir -p "$work"/{mac,rest}
    targets=
    for package in "${wanted[@]}"; do
        checksum "$package" > "$work/$package.sum"
        # PIT takes a pattern that begins with ~ for a regular expression.
        [ "$package" = mac ] && targets+='~org.rollcall.mac.[A-Z].*,' || targets+="~org.rollcall.mac.$package.[A-Z].*,"
    done
    mvn -B -q -Pmutants -pl conformance-tests -am test-compile
    libraries=$(cat conformance-tests/target/mutants.classpath)

    # PIT gets copies, so that a build in the meantime does not disturb it.
    cp -R firmware-mac/target/classes/. "$work/mac"
    cp -R {radio-hal,host-radio,sim-radio,conformance-tests}/target/classes/. {firmware-mac,conformance-tests}/target/test-classes/. \
        bench/pit/. "$work/rest"
    rm "$work"/*/module-info.class
    javac -proc:none -cp "$libraries" -d "$work/rest" bench/pit/*.java

    lean=(-XX:+UseSerialGC -XX:TieredStopAtLevel=1 -XX:ReservedCodeCacheSize=256m -Xmx3g)
    echo "mutating ${wanted[*]}; the log is $work/log" >&2
    java "${lean[@]}" -cp "$work/mac:$work/rest:$libraries" org.rollcall.pit.Mutants \
        --mutableCodePaths "$work/mac" --sourceDirs firmware-mac/src/main/java --targetClasses "${targets%,}" \
        --targetTests 'org.rollcall.*Test' --excludedTestClasses "$slow" --failWhenNoMutations=false \
        --threads "${THREADS:-1}" --timeoutConst 20000 --timeoutFactor 50 --argLine "${lean[*]} -Xmn64m" \
        --reportDir "$work" --outputFormats XML,HTML > "$work/log" 2>&1 || { tail -n 30 "$work/log" >&2; exit 1; }

    for package in "${wanted[@]}"; do
        prefix=org.rollcall.mac.$package
        [ "$package" = mac ] && prefix=org.rollcall.mac
        grep -s "<mutatedClass>$prefix\.[A-Z]" "$work/mutations.xml" > "$results/$package.xml" || true
        mv "$work/$package.sum" "$results"
    done
fi

for package in "${all[@]}"; do
    if is_current "$package"; then
        awk -v package="$package" '
            /status=.(KILLED|TIMED_OUT|MEMORY_ERROR)./ { killed++ }
            /<killingTest>[^<]*RecordedRunsTest/ { recorded++ }
            /status=.NO_COVERAGE./ { unreached++ }
            END { if (NR) print package, killed + 0, NR, recorded + 0, unreached + 0 }' "$results/$package.xml"
    else
        echo "$package"
    fi
done | awk '
    function row(name, killed, total, recorded, unreached) {
        printf "%-24s %7d %7d %6.1f %14d %10d\n", name, killed, total, 100 * killed / total, recorded, unreached
    }
    BEGIN { printf "%-24s %7s %7s %6s %14s %10s\n", "package", "killed", "total", "%", "only recorded", "unreached" }
    NF == 1 { missing = missing " " $1; next }
    { row($1, $2, $3, $4, $5); killed += $2; total += $3; recorded += $4; unreached += $5 }
    END {
        if (total) row("overall", killed, total, recorded, unreached)
        if (missing) print "not measured as they stand:" missing
    }'
