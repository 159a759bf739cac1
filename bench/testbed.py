#!/usr/bin/env python3
"""How much a testbed carries in real time. Run it from the project's folder, with the parts that you want, or none for all.

    hosting   saturated stations at 54 Mb/s in the medium's process, in one other process, and in a process each
    tcp       iperf3 over TAP beside what the air allows; it needs root, and its traffic stays in its own namespaces
    programs  the UDP ports, LiveStation, the JUnit extension and `watch`, at a usual size and ten times that

A case may follow its part, as in hosting:none:20 or tcp:802.11a. ROLLCALL replaces the command, which is ./rollcall, and
ROLLCALL_CLASSES the class path.
"""

import base64
import contextlib
import json
import os
import selectors
import socket
import subprocess
import sys
import tempfile
import time

ROLLCALL = os.environ.get("ROLLCALL", "./rollcall")
CLASSES = os.environ.get("ROLLCALL_CLASSES", "tools/target/rollcall.jar:tools/target/lib/*")
SECONDS = 4
FIRST_PORT = 19_000
BEGUN = "all stations are here"

HOSTINGS = ["none:20", "none:200", "one:20", "each:2", "each:20"]
PHYS = {
    "802.11a": "{rate: 54 Mb/s, control-rate: 24 Mb/s}",
    "802.11n": "{standard: 802.11n, mcs: 7}",
    "802.11ax": "{standard: 802.11ax, mcs: 11}",
    "802.11ax-80": "{standard: 802.11ax, mcs: 11, width: 80}",
}

# An IPv4 packet of 1,500 bytes, and one of 52 with only TCP's header and timestamps. On the air, 8 bytes of LLC come first.
TCP_PAYLOAD_BYTES = 1448
SEGMENT_BYTES = 1508
ACK_BYTES = 60


def sets(*changes):
    return [f"--set={change}" for change in changes]


def cpu_seconds(pid):
    """Of a process and its children."""
    with open(f"/proc/{pid}/stat") as stat:
        ticks = sum(map(int, stat.read().rpartition(")")[2].split()[11:13]))
    children = subprocess.run(["pgrep", "-P", str(pid)], capture_output=True, text=True).stdout.split()
    return ticks / os.sysconf("SC_CLK_TCK") + sum(map(cpu_seconds, children))


class Session:
    """A command that runs in real time until it is left, and then has its results."""

    def __init__(self, *arguments):
        self.output = tempfile.TemporaryFile("w+")
        command = [ROLLCALL, *arguments, "--json", *sets("duration=forever")]
        self.processes = [subprocess.Popen(command, stdout=self.output, stderr=subprocess.PIPE, text=True)]
        self.notes = ""

    def __enter__(self):
        return self

    def __exit__(self, failure, *unused):
        for process in self.processes:
            process.terminate()
            process.wait()
        if not failure:
            self.output.seek(0)
            self.run = json.load(self.output)["runs"][0]
            self.lost = self.run["realtime"]["stretched_s"]
            self.speed = self.run["simulated_s"] / (self.run["simulated_s"] + self.lost)

    def await_note(self, text):
        for line in self.processes[0].stderr:
            self.notes += line
            if text in line:
                return line
        sys.exit(self.notes)

    def join(self, *arguments):
        self.processes.append(subprocess.Popen([ROLLCALL, *arguments], stderr=subprocess.DEVNULL))

    def cores(self, work=lambda: time.sleep(SECONDS)):
        """How many cores its processes keep busy during some work."""
        before, began = sum(cpu_seconds(process.pid) for process in self.processes), time.monotonic()
        work()
        took = time.monotonic() - began
        return (sum(cpu_seconds(process.pid) for process in self.processes) - before) / took

    def timekeeping(self, cores):
        lag = self.run["realtime"]["lag_ms"]
        return f"{self.speed:.2f} of real time, worst lag {lag:.0f} ms, {cores / self.speed:.2f} CPU s a simulated second"


def hosting(case):
    processes, count = case.split(":")
    cell = ["examples/cell.yaml", "--realtime", *sets(f"stations.0.count={count}")]
    command = ["medium", "--listen=127.0.0.1:0"] if processes == "one" else ["testbed", f"--processes={processes}"]
    with Session(*command, *cell) as session:
        if processes == "one":
            names = ",".join(f"sta{number + 1}" for number in range(int(count)))
            session.join("station", "--medium", session.await_note("listening on").split()[-1], "--name", names)
        session.await_note(BEGUN)
        cores = session.cores()
    frames = session.speed * session.run["transmissions"] / session.run["simulated_s"]
    print(f"{count} stations, processes {processes}: {frames:.0f} frames a second; {session.timekeeping(cores)}")


def pair(phy):
    return [*room(1), *sets(f"phy={PHYS[phy]}")]


def air_allows(phy, acks_a_segment):
    """Mb/s of TCP's payload when the simulator's sender always has a segment, and so many ACKs come back for each."""
    segments_a_second = 0
    for _ in range(4 if acks_a_segment else 1):
        flows = [{"from": "ap", "to": "seat1", "size": SEGMENT_BYTES}]
        if segments_a_second:
            acks = round(acks_a_segment * segments_a_second)
            flows.append({"from": "seat1", "to": "ap", "size": ACK_BYTES, "per-second": acks})
        command = [ROLLCALL, "run", *pair(phy), "--json", *sets("duration=2", f"traffic={json.dumps(flows)}")]
        run = json.loads(subprocess.run(command, capture_output=True, check=True).stdout)["runs"][0]
        segments_a_second = run["flows"][0]["deliveries"]["made"] / run["simulated_s"]
    return segments_a_second * TCP_PAYLOAD_BYTES * 8 / 1e6


def tcp(case):
    phy, _, processes = case.partition(":")
    prefix = f"tcp{os.getpid()}-"

    def inside(station, *command):
        return ["ip", "netns", "exec", prefix + station, *command]

    def packets_of(station):
        return int(subprocess.check_output(inside(station, "cat", "/sys/class/net/wlan0/statistics/tx_packets")))

    def transfer():
        client = inside("ap", "iperf3", "-c", "10.77.0.2", "--json", "-C", "cubic", f"-t{SECONDS}", "-O2")
        report.update(json.loads(subprocess.check_output(client)))

    report = {}
    with Session("testbed", *pair(phy), "--netns", f"--netns-prefix={prefix}", f"--processes={processes or 'none'}") as session:
        session.await_note(f"namespace {prefix}seat1")
        with subprocess.Popen(inside("seat1", "iperf3", "-s", "--one-off", "--forceflush"), stdout=subprocess.PIPE) as server:
            server.stdout.readline()
            try:
                cores = session.cores(transfer)
            finally:
                server.terminate()
        acks = packets_of("seat1") / packets_of("ap")
    got = report["end"]["sum_received"]["bits_per_second"] / 1e6
    allowed = air_allows(phy, acks)
    print(f"TCP on {case}: {got:.1f} Mb/s, {got / allowed:.0%} of the {allowed:.1f} that the air allows with its {acks:.2f} ACKs a segment")
    print(f"    and {air_allows(phy, 0):.1f} with none; {session.timekeeping(cores)}")


def room(members):
    return ["examples/live.yaml", *sets(f"stations.1.count={members}", "channel.data-loss=0", "protocol=plain")]


def ports(members):
    """One program sends to a group and waits for each outcome, while a program listens at every member."""
    request = json.dumps({"to": "class", "base64": base64.b64encode(os.urandom(1000)).decode()}).encode()
    counts = [0] * (members + 1)

    def converse():
        sockets[0].send(request)
        end = time.monotonic() + SECONDS
        while time.monotonic() < end:
            for key, _ in selector.select(1):
                key.fileobj.recv(65_535)
                counts[key.data] += 1
                if key.data == 0:
                    sockets[0].send(request)

    with Session("testbed", *room(members), f"--app-ports={FIRST_PORT}") as session, contextlib.ExitStack() as stack:
        session.await_note(BEGUN)
        selector = selectors.DefaultSelector()
        sockets = [stack.enter_context(socket.socket(type=socket.SOCK_DGRAM)) for _ in counts]
        for station, own in enumerate(sockets):
            own.connect(("127.0.0.1", FIRST_PORT + station))
            own.send(b"{}")
            own.recv(65_535)
            selector.register(own, selectors.EVENT_READ, station)
        cores = session.cores(converse)
    each = 1e6 * cores * SECONDS / sum(counts)
    print(f"UDP ports, {members} members: {counts[0] / SECONDS:.0f} messages a second, {each:.0f} CPU µs a datagram; {session.timekeeping(cores)}")


def watch(count):
    with Session("watch", "examples/cell.yaml", "--no-browser", *sets(f"stations.0.count={count}")) as session:
        session.await_note("token=")
        cores = session.cores()
    print(f"watch, {count} saturated stations: {session.timekeeping(cores)}")


def java(members):
    program = ["java", "-XX:+UseSerialGC", "-cp", CLASSES, "bench/LiveStations.java", str(members)]
    subprocess.run(program, check=True)
    with Session("medium", *room(members), "--realtime", "--listen=127.0.0.1:0", "--on-lost=continue") as session:
        subprocess.run([*program, session.await_note("listening on").rpartition(":")[2].strip()], check=True)


def programs(case):
    kind, size = case.split(":")
    {"ports": ports, "watch": watch, "java": java}[kind](int(size))


PARTS = {
    "hosting": (hosting, HOSTINGS),
    "tcp": (tcp, [*PHYS, "802.11a:each"]),
    "programs": (programs, ["ports:5", "ports:50", "java:5", "java:50", "watch:20", "watch:200"]),
}

sys.stdout.reconfigure(line_buffering=True)
for argument in sys.argv[1:] or PARTS:
    name, _, chosen = argument.partition(":")
    if name not in PARTS:
        sys.exit(__doc__)
    part, cases = PARTS[name]
    for one in [chosen] if chosen else cases:
        part(one)
