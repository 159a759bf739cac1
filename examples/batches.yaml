# A variant beside its base: BMMM serving five members in each channel access, and all thirty at once.
duration: 5 s
protocol: [bmmm, bmmm-5]
protocols:
  bmmm-5: {base: bmmm, batch: 5}
phy: {standard: 802.11a, rate: 24 Mb/s, control-rate: 24 Mb/s}
channel: {data-loss: 10 %}
stations:
  - {name: ap, at: [0, 0]}
  - {name: seat, count: 30, place: disk, radius: 50 m}
groups:
  class: [seat*]
traffic:
  - {from: ap, to: class, size: 1000, pattern: saturated}
