# Table 1 for BSMA, whose members all answer at once. The paper does not give its capture formula. This is the usual
# one: Rayleigh fading, a power that falls as the fourth power of distance, and the 10 dB of the paper's section 3.
duration: 1 s
protocol: bsma
phy: {standard: 802.11g, slot: long, rate: 54 Mb/s, control-rate: 54 Mb/s}
channel: {model: log-distance, exponent: 4, fading: rayleigh, bit-errors: none, control-loss: 2.532 %}
radio:
  power: 50 dBm
  noise: -120 dBm
  receive-threshold: -82 dBm
  capture: {mode: strongest, threshold: 10 dB}
# The members are so far within range that fading decides capture, and hardly ever reception.
stations:
  - {name: sender, at: [0, 0]}
  - {name: member, count: 5, place: disk, radius: 40 m}
groups:
  all: [member*]
traffic:
  - {from: sender, to: all, size: 1076, per-second: 10, phase: 0, count: 4}
