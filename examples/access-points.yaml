# Two access points on one channel, 400 m apart and joined by a wire. A camera in the west cell streams to viewers in both
# cells, and a phone walks from one cell into the other. docs/access-points.md explains the results.
duration: 20 s
warm-up: 1 s
protocol: [plain, dms, gcr-ba, rollcall]

phy: {standard: 802.11a, rate: 24 Mb/s}
channel: {range: 250 m, data-loss: 5 %}

stations:
  - {name: west, role: ap, at: [0, 0]}
  - {name: east, role: ap, at: [400, 0]}
  - {name: camera, at: [-60, 0]}
  - {name: desk, count: 4, at: [0, 0], place: circle, radius: 40 m}
  - {name: lobby, count: 3, at: [400, 0], place: circle, radius: 40 m}
  - {name: phone, at: [100, 0], move: {waypoints: [{at: 20 s, to: [380, 0]}]}}

groups:
  viewers: [desk*, lobby*, phone]

traffic:
  - {name: video, from: camera, to: viewers, size: 1000, per-second: 125}
  - {name: call, from: desk1, to: phone, size: 200, per-second: 50}
