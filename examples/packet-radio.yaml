# The lecture hall with ordinary cards, which send when they see fit. `all` is every protocol that needs no timing.
duration: 10 s
protocol: all
phy: {standard: 802.11a, rate: 24 Mb/s, control-rate: 24 Mb/s}
radio: {kind: packet, latency: 1 ms, jitter: 3 ms}
mac: {queue: 256}
channel: {model: disk, range: 250 m, data-loss: 10 %}
stations:
  - {name: ap, at: [0, 0]}
  - {name: seat, count: 10, place: circle, radius: 20 m}
groups:
  class: [seat*]
traffic:
  - {from: ap, to: class, size: 1000, pattern: saturated}
