# Five senders, each hidden from the others, with groups that overlap. For Figs. 9, 40 and 43. Our copy lacks
# Fig. 36(b) and (d), so the layout is ours.
duration: 200 s # 10,000 messages in all, as in section 7.1.2.
protocol: [plain, lbp, lbp-i, tbp, bmw]
phy: {standard: 802.11b, rate: 2 Mb/s, control-rate: 2 Mb/s}
mac: {queue: 25, retry-limit: 7} # Table 7.
radio: # Table 8. The range is 250 m, where a frame arrives at -64.38 dBm.
  power: 0.2818 W
  frequency: 2.4 GHz
  receive-threshold: 3.65e-10 W
  sense-threshold: 3.652e-10 W
  capture: 10 dB
channel: {model: two-ray, bit-errors: bpsk}
stations:
  - {name: source, count: 5, place: circle, radius: 230 m}
  # Each group has a member of its own outside the ring, and shares the two beside it and the one at the centre.
  - {name: outer, count: 5, place: circle, radius: 330 m}
  - {name: between1, at: [162, 118]}
  - {name: between2, at: [-62, 190]}
  - {name: between3, at: [-200, 0]}
  - {name: between4, at: [-62, -190]}
  - {name: between5, at: [162, -118]}
  - {name: centre, at: [0, 0]}
groups:
  group1: [outer1, between1, between5, centre]
  group2: [outer2, between2, between1, centre]
  group3: [outer3, between3, between2, centre]
  group4: [outer4, between4, between3, centre]
  group5: [outer5, between5, between4, centre]
traffic:
  # Without jitter, constant flows would stay in step and collide every time.
  - {from: source1, to: group1, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
  - {from: source2, to: group2, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
  - {from: source3, to: group3, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
  - {from: source4, to: group4, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
  - {from: source5, to: group5, size: 512, per-second: 10, phase: 0, jitter: 100 ms}
