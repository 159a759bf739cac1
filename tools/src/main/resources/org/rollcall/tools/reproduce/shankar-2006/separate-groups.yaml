# Two groups that cannot disturb each other, with senders less than two ranges apart. For Figs. 9 and 41. Our copy
# lacks Fig. 36(c), so the layout is ours.
duration: 20 s
protocol: [lbp, lbp-i, tbp]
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
  - {name: west, at: [0, 0]}
  - {name: w, count: 4, place: circle, radius: 30 m, at: [-20, 0]}
  - {name: east, at: [400, 0]}
  - {name: e, count: 4, place: circle, radius: 30 m, at: [420, 0]}
groups:
  left: ['w?']
  right: ['e?']
traffic:
  # More than the channel can carry. Fig. 9 lowers the rate.
  - {from: west, to: left, size: 512, per-second: 500, phase: 0, jitter: 2 ms}
  - {from: east, to: right, size: 512, per-second: 500, phase: 0, jitter: 2 ms}
