#!/usr/bin/env bash
# Runs `send` to three receivers over `monitor:`, on Linux's own Wi-Fi stack with the simulated cards of mac80211_hwsim.
# It boots a virtual machine that has no network device, and exits with 0 only if every check in hwsim/init passes.
#
# It needs Debian 12 on x86-64, with qemu-system-x86, cpio, xz-utils and a JDK, and no root. It downloads the kernel and a
# few small packages with apt-get, and keeps them in CACHE. KERNEL=linux-image-amd64 tries Linux 6.1 in place of 6.12.
set -euo pipefail
cd "$(dirname "$0")/.."
export LC_ALL=C PATH=$PATH:/usr/sbin

kernel=$(apt-cache depends "${KERNEL:-linux-image-6.12-amd64}" | awk '/Depends: linux-image/ { print $2 }')
cache=${CACHE:-$PWD/target/hwsim}
for program in qemu-system-x86_64 cpio xz jlink; do
    command -v $program > /dev/null || { echo "hwsim.sh: $program is missing; see the top of this script" >&2; exit 1; }
done
[ -n "$kernel" ] || { echo "hwsim.sh: apt knows no such kernel; run apt-get update" >&2; exit 1; }

unpacked=$cache/$kernel
if [ ! -e "$unpacked/done" ]; then
    mkdir -p "$unpacked"
    for package in "$kernel" busybox-static iw libnl-3-200 libnl-genl-3-200 wireless-regdb; do
        compgen -G "$cache/${package}_*.deb" > /dev/null || (cd "$cache" && apt-get download -qq "$package")
        dpkg-deb -x "$(compgen -G "$cache/${package}_*.deb" | tail -n 1)" "$unpacked"
    done
    touch "$unpacked/done"
fi
[ -d "$cache/java" ] || jlink --add-modules java.base,java.logging,java.xml,jdk.unsupported --output "$cache/java"

scratch=$(mktemp -d)
trap 'rm -rf "$scratch"' EXIT
root=$scratch/root
mkdir -p "$root"/{bin,modules,lib/firmware,rollcall}
cp bench/hwsim/init "$root"
cp "$unpacked/bin/busybox" "$unpacked/sbin/iw" "$root/bin"
cp -a "$cache/java" "$root"
for file in regulatory.db regulatory.db.p7s; do
    cp "$unpacked/lib/firmware/$file-debian" "$root/lib/firmware/$file"
done
for module in rfkill libarc4 cfg80211 mac80211 virtio_ring virtio mac80211_hwsim; do
    find "$unpacked" -name "$module.ko*" -exec xz --decompress --force --stdout {} + > "$root/modules/$module.ko"
done
LD_LIBRARY_PATH=$unpacked/lib/x86_64-linux-gnu ldd "$root/bin/iw" "$root/java/lib/server/libjvm.so" "$root/java/lib/libzip.so" |
    awk '/^\t/ { for (i = 1; i <= NF; i++) if ($i ~ /^\//) print $i }' | grep -v "^$root" | sort -u |
    while read -r library; do install -D "$library" "$root${library#"$unpacked"}"; done

./rollcall --version > /dev/null
cp -r tools/target/rollcall.jar tools/target/lib "$root/rollcall"

# An emulated processor loads classes slowly, so those that a transfer on this host's loopback needs are saved ready-made.
(
    cd "$root"
    rehearse() {
        timeout 120 java/bin/java "-XX:DumpLoadedClassList=$scratch/$1.list" -jar rollcall/rollcall.jar "$@" > /dev/null 2>&1 || true
    }
    head -c 32 /dev/urandom | base64 > "$scratch/key"
    link=(--link udp:lo --multicast 127.255.255.255:18267 --key-file "$scratch/key")
    rehearse probe --link monitor:lo
    rehearse receive "$scratch/copy" --name rehearsal --once "${link[@]}" &
    rehearse send init --expect rehearsal --wait 60s "${link[@]}"
    wait
    sed '/^#/d; s/ id: .*//' "$scratch"/*.list | awk '!seen[$0]++' > "$scratch/classes"
    java/bin/java -XX:+UseSerialGC -Xshare:dump "-XX:SharedClassListFile=$scratch/classes" \
        -XX:SharedArchiveFile=rollcall/classes -cp rollcall/rollcall.jar > /dev/null
)
(cd "$root" && find . | cpio --quiet -o -H newc > "$scratch/initrd")

timeout "${TIMEOUT:-1800}" qemu-system-x86_64 -accel tcg -cpu max -m 1536 -nic none \
    -display none -vga none -monitor none -serial stdio -no-reboot \
    -kernel "$unpacked"/boot/vmlinuz-* -initrd "$scratch/initrd" \
    -append "console=ttyS0 quiet no_timer_check panic=-1" < /dev/null | tee "$scratch/console"
grep -q '^hwsim: [0-9]* passed, 0 failed' "$scratch/console"
