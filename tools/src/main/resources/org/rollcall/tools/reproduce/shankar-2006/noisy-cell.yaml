# One group in noise, after Fig. 36(a). For Figs. 13, 14, 17, 37 to 39, 45 and 47 to 49.
duration: 40 s
protocol: [lbp, lbp-i, nop, tbp, bmw]
phy: {standard: 802.11b, rate: 2 Mb/s, control-rate: 2 Mb/s}
mac: {queue: 25, retry-limit: 7} # Table 7.
radio: # Table 8. The range is 250 m, where a frame arrives at -64.38 dBm.
  power: 0.2818 W
  frequency: 2.4 GHz
  receive-threshold: 3.65e-10 W
  sense-threshold: 3.652e-10 W
  capture: 10 dB
  noise: -71.38 dBm # An SNR of 7 dB at the edge of the range.
channel: {model: two-ray, bit-errors: bpsk}
stations:
  - {name: source, at: [0, 0]}
  # The text does not say where the members are. Each seed draws them anew from the whole range.
  - {name: member, count: 15, place: disk, radius: 249 m}
groups:
  group: [member*]
traffic:
  # The only rate that the text gives, in section 7.1.2.
  - {from: source, to: group, size: 512, per-second: 10, phase: 0}
