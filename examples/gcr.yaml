# An access point streams to ten of its stations, as in the comparison of gcr-ba with ns-3.
duration: 11 s
warm-up: 1 s
protocol: gcr-ba
phy: {standard: 802.11ax, mcs: 7, control-rate: 24 Mb/s}
mac: {queue: 256}
channel: {model: disk, range: 250 m, data-loss: 10 %}
stations:
  - {name: ap, at: [0, 0], role: ap}
  - {name: seat, count: 10, place: circle, radius: 20 m}
groups:
  class: [seat*]
traffic:
  - {from: ap, to: class, size: 1000, pattern: saturated, start: 0.5 s}
