duration: 60 s
protocol: bmmm
phy: {rate: 6, control-rate: 6}
channel: {model: friis, fading: rayleigh, bit-errors: none}
radio: {capture: 3 dB}
stations: [{name: s, count: 2, place: circle, radius: 20 m}, {name: m, count: 2, place: circle, radius: 0.1 m}]
groups: {g: [m1, m2], h: [m2, m1]}
traffic: [{from: s1, to: g, size: 20}, {from: s2, to: h, size: 20}]
