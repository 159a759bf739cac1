# The five hidden senders stand still, and their members walk among them. For Fig. 42, which changes the speed.
# The area and the size of the groups are ours. A member counts for a message only if it is in range when that is offered.
duration: 45 s
warm-up: 5 s # For the senders to learn their members from beacons.
protocol: [plain, lbp-i, tbp]
phy: {standard: 802.11b, rate: 2 Mb/s, control-rate: 2 Mb/s}
mac: {queue: 25, retry-limit: 7} # Table 7.
radio: # Table 8. The range is 250 m, where a frame arrives at -64.38 dBm.
  power: 0.2818 W
  frequency: 2.4 GHz
  receive-threshold: 3.65e-10 W
  sense-threshold: 3.652e-10 W
  capture: 'off' # As in section 7.1.3.
channel: {model: two-ray, bit-errors: bpsk}
stations:
  - name: member
    count: 20
    place: random
    at: [-300, -300]
    area: [600, 600]
    move: {model: random-waypoint, speed: [10, 10], pause: 0 s}
  - {name: source, count: 5, place: circle, radius: 230 m}
groups:
  # Every walker is in every group, so that a sender nearly always has members in range.
  group1: [member*]
  group2: [member*]
  group3: [member*]
  group4: [member*]
  group5: [member*]
traffic:
  - {from: source1, to: group1, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
  - {from: source2, to: group2, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
  - {from: source3, to: group3, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
  - {from: source4, to: group4, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
  - {from: source5, to: group5, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
