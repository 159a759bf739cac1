# For `rollcall watch`: a base streams to a crew in the field, and a sensor reports to the base. Drag one of the crew away.
duration: 30 min
protocol: rollcall
phy: {standard: 802.11a, rate: 6 Mb/s, control-rate: 6 Mb/s}
channel: {model: disk, range: 150 m, data-loss: 5 %}
stations:
  - {name: base, at: [0, 0]}
  - {name: alder, at: [-95, 45]}
  - {name: birch, at: [-40, 100]}
  - {name: cedar, at: [45, 75]}
  - {name: elm, at: [105, 25]}
  - {name: fir, at: [85, -70]}
  - {name: hazel, at: [10, -105]}
  - {name: larch, at: [-110, -25]}
  - {name: sensor, at: [-50, -65]}
groups:
  crew: [alder, birch, cedar, elm, fir, hazel, larch]
traffic:
  - {from: base, to: crew, size: 1000, per-second: 40}
  - {from: sensor, to: base, size: 200, per-second: 4}
