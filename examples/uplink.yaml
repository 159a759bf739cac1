# Stations that saturate the channel with aggregated unicast for their access point.
duration: 11 s
warm-up: 1 s
phy: {standard: 802.11n, mcs: 7, control-rate: 24 Mb/s}
mac: {queue: 200, block-ack-window: 64}
stations:
  - {name: ap, role: ap, at: [0, 0]}
  - {name: sta, count: 10, place: circle, radius: 1 m}
traffic:
  - {from: sta*, to: ap, size: 1500, pattern: saturated, start: 0.5 s}
