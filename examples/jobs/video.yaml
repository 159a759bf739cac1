# A 4 Mb/s video for sixty phones, useless after 150 ms, while ten of them upload.
duration: 2 s
protocol: [plain, ur2, ur3, gcr-ba, rollcall]
protocols: {ur2: {base: gcr-ur, copies: 2}, ur3: {base: gcr-ur, copies: 3}}
phy: {standard: 802.11a, rate: 24 Mb/s}
channel: {model: log-distance, exponent: 3, shadowing: 4 dB, fading: rayleigh}
stations:
  - {name: ap, at: [0, 0]}
  - {name: ph, count: 60, place: disk, radius: 30 m}
groups:
  video: [ph*]
traffic:
  - {name: video, from: ap, to: video, size: 1316, per-second: 380, lifetime: 150 ms}
  - {name: up, from: [ph1,ph2,ph3,ph4,ph5,ph6,ph7,ph8,ph9,ph10], to: ap, size: 1000, pattern: poisson, per-second: 25}
