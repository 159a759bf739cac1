#!/usr/bin/env python3
"""How soon ping and an IP multicast program see a link being cut and restored. Run it as root, from the project's folder.

It starts a testbed with a namespace for each station, and all its traffic stays inside those. Arguments replace the
command, which is ./rollcall. Each figure runs from just before the request to the last packet that still arrived after a
cut, or to the first that arrived after a restore.
"""

import os
import re
import statistics
import subprocess
import sys
import tempfile
import time

sys.dont_write_bytecode = True
sys.path.insert(0, "examples")
from cut_link import Network  # noqa: E402

CUTS = 20
SPELL_SECONDS = 0.5
WARM_UP_SECONDS = 10
PREFIX = f"cut{os.getpid()}-"

SEND = """
import socket, time
out = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
while True:
    out.sendto(bytes(200), ("239.1.2.3", 5000))
    time.sleep(0.01)
"""
LISTEN = """
import socket, time
into = socket.socket(socket.AF_INET, socket.SOCK_DGRAM)
into.bind(("", 5000))
into.setsockopt(socket.IPPROTO_IP, socket.IP_ADD_MEMBERSHIP, socket.inet_aton("239.1.2.3") + bytes(4))
while into.recv(2000):
    print(f"[{time.time()}] 200 bytes from ap", flush=True)
"""


def within(station, *command):
    return ["ip", "netns", "exec", PREFIX + station, *command]


def measure(network, started, logs):
    """Returns the times of the cuts and of the restores."""
    # Otherwise the hosts would take a second to find each other's addresses again.
    for station, other in ("ap", 2), ("seat1", 1):
        neighbour = [f"10.77.0.{other}", "lladdr", f"02:00:00:00:00:0{other}", "dev", "wlan0"]
        subprocess.run(within(station, "ip", "neighbour", "replace", *neighbour), check=True)
    started.append(subprocess.Popen(within("seat1", sys.executable, "-c", LISTEN), stdout=logs["multicast"]))
    started.append(subprocess.Popen(within("ap", sys.executable, "-c", SEND)))
    started.append(subprocess.Popen(within("ap", "ping", "-D", "-i0.01", "10.77.0.2"), stdout=logs["ping"]))
    time.sleep(WARM_UP_SECONDS)
    times = {1: [], 0: []}
    for loss in [1, 0] * CUTS:
        times[loss].append(time.time())
        network.set_loss("ap", "seat1", loss)
        time.sleep(SPELL_SECONDS)
    time.sleep(SPELL_SECONDS)
    return times[1], times[0]


def report(program, log, cuts, restores):
    log.seek(0)
    arrivals = [float(stamp) for stamp in re.findall(r"\[([\d.]+)] \d+ bytes from", log.read())]
    after_cut = [max(0, max(t for t in arrivals if t < end) - start) for start, end in zip(cuts, restores)]
    after_restore = [min(t for t in arrivals if t > start) - start for start in restores]
    for change, delays in ("cut", after_cut), ("restore", after_restore):
        print(f"{program} sees a {change} after {1e3 * statistics.median(delays):.0f} ms, at worst {1e3 * max(delays):.0f} ms")


def main():
    flags = ["testbed", "examples/live.yaml", "--set=stations.1.count=2", "--netns", f"--netns-prefix={PREFIX}", "--control=0"]
    testbed = subprocess.Popen((sys.argv[1:] or ["./rollcall"]) + flags, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    started = [testbed]
    logs = {program: tempfile.TemporaryFile("w+") for program in ("ping", "multicast")}
    try:
        notes = ""
        while "http://" not in notes:
            notes += testbed.stderr.readline() or sys.exit(notes)
        cuts, restores = measure(Network(re.search(r"http://\S+", notes)[0]), started, logs)
    finally:
        for process in reversed(started):
            process.terminate()
            process.wait()
    print(testbed.stderr.read(), end="")
    for program, log in logs.items():
        report(program, log, cuts, restores)


main()
