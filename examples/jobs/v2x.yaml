# Forty vehicles, each of which tells those around it where it is ten times a second.
duration: 8 s
warm-up: 2 s
protocol: [plain, gcr-ur, bmmm, lbp, gcr-ba, rollcall]
phy: {standard: 802.11p, rate: 6 Mb/s, control-rate: 6 Mb/s}
radio: {power: 20 dBm}
channel: {model: log-distance, exponent: 2.2, fading: rayleigh}
stations:
  - {name: d, count: 40, place: random, area: [800, 800], move: {model: random-waypoint, speed: [10, 20], pause: 0 s}}
traffic:
  - {from: d*, to: broadcast, size: 300, per-second: 10, jitter: 100 ms, lifetime: 100 ms}
