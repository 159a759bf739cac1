# The lecture hall on 802.11ax. One sender streams to ten listeners, and each misses one data frame in ten.
duration: 2 s
protocol: [plain, dms, gcr-ur, gcr-ba, rollcall]
phy: {standard: 802.11ax, mcs: 7, width: 20}
channel: {model: disk, range: 250 m, data-loss: 10 %}
stations:
  - {name: ap, at: [0, 0]}
  - {name: seat, count: 10, place: circle, radius: 20 m}
groups:
  class: [seat*]
traffic:
  - {from: ap, to: class, size: 1000, pattern: saturated}
