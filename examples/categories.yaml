# One saturated sender in each of EDCA's access categories, with no aggregation.
duration: 11 s
warm-up: 1 s
phy: {standard: 802.11n, mcs: 7, control-rate: 24 Mb/s}
mac: {queue: 200, aggregate: off}
stations:
  - {name: ap, role: ap, at: [0, 0]}
  - {name: sta, count: 4, place: circle, radius: 1 m}
traffic:
  - {from: sta1, to: ap, size: 1500, start: 0.5 s, category: background}
  - {from: sta2, to: ap, size: 1500, start: 0.5 s, category: best-effort}
  - {from: sta3, to: ap, size: 1500, start: 0.5 s, category: video}
  - {from: sta4, to: ap, size: 1500, start: 0.5 s, category: voice}
