# The network of senders.sh, which sets the number of stations, their load, the losses, the lifetime and the radio.
duration: 10 s
phy: {standard: 802.11a, rate: 6 Mb/s, control-rate: 6 Mb/s}
stations:
  - {name: s, count: 2, place: disk, radius: 50 m}
groups:
  all: [s*]
traffic:
  - {from: s*, to: all, size: 300, pattern: poisson, per-second: 10}
