# A room for real programs, with no traffic of its own. See docs/tutorials/run-programs.md.
duration: 10 min
protocol: bmmm
phy: {rate: 54 Mb/s, control-rate: 24 Mb/s}
channel: {data-loss: 10 %}
stations:
  - {name: ap, at: [0, 0]}
  - {name: seat, count: 5, place: circle, radius: 20 m}
groups:
  class: [seat*]
