# Loss of both kinds, a member that dies, a sender that restarts, and a latecomer.
# Try it with `testbed`, and with --messages to see who is named as failed.
duration: 2 s
protocol: [plain, bmmm]
phy: {standard: 802.11a, rate: 24 Mb/s, control-rate: 12 Mb/s}
channel: {data-loss: 10 %, control-loss: 2 %}
mac: {fragment-threshold: 512, rts-threshold: 400}
stations:
  - {name: ap, at: [0, 0]}
  - {name: seat, count: 4, place: circle, radius: 60 m}
groups:
  class: [seat1, seat2, seat3]
traffic:
  - {name: slides, from: ap, to: class, size: 1000, pattern: constant, per-second: 100}
  - {name: questions, from: seat*, to: ap, size: 1200, pattern: poisson, per-second: 20}
events:
  - {at: 0.5 s, stop: seat2}
  - {at: 0.8 s, start: seat2}
  - {at: 1.0 s, stop: ap}
  - {at: 1.1 s, start: ap}
  - {at: 1.4 s, join: [seat4, class]}
  - {at: 1.7 s, leave: [seat1, class]}
