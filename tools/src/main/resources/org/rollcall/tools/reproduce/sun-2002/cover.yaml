# The size of LAMM's cover: the members that get an RTS before the data. Every seed places them anew.
duration: 100 ms
protocol: lamm
phy: {standard: 802.11g, slot: long, rate: 54 Mb/s, control-rate: 54 Mb/s}
channel: {model: disk, range: 200 m}
stations:
  - {name: sender, at: [0, 0]}
  - {name: member, count: 10, place: disk, radius: 200 m}
groups:
  all: [member*]
traffic:
  - {from: sender, to: all, size: 1076, per-second: 100, phase: 0, count: 1}
