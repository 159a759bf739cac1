# A 500 kB image for 300 devices, each of which needs all of it.
duration: 30 s
protocol: [plain, gcr-ba, rollcall]
phy: {standard: 802.11g, rate: 12 Mb/s, control-rate: 6 Mb/s}
channel: {model: log-distance, exponent: 3, shadowing: 4 dB, fading: rayleigh}
stations:
  - {name: gw}
  - {name: dev, count: 300, place: disk, radius: 60 m}
groups: {fleet: [dev*]}
traffic:
  - {from: gw, to: fleet, size: 1000, count: 500}
