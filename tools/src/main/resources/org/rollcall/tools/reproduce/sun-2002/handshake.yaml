# Table 1: how many contentions pass before the first data frame, when each CTS is missing with the chance q = 0.05.
# Messages are far apart, so each has the air to itself. Every seed places the members anew.
duration: 5 s
protocol: [bmmm, lamm, bmw-per-message]
protocols:
  bmw-per-message: {base: bmw, mode: per-message}
phy: {standard: 802.11g, slot: long, rate: 54 Mb/s, control-rate: 54 Mb/s}
# An RTS and its CTS both arrive with the chance (1 - 0.02532)^2 = 0.95.
channel: {model: disk, range: 200 m, control-loss: 2.532 %}
stations:
  - {name: sender, at: [0, 0]}
  - {name: member, count: 5, place: disk, radius: 200 m}
groups:
  all: [member*]
traffic:
  - {from: sender, to: all, size: 1076, per-second: 10, phase: 0}
