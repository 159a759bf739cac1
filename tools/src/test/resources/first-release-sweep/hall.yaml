duration: 50 ms
protocol: [plain, bmmm]
channel: {model: disk, range: 250 m, data-loss: 10 %}
stations:
  - {name: ap, at: [0, 0]}
  - {file: seats.csv}
groups:
  class: [seat*]
traffic:
  - {from: ap, to: class, size: 1000, pattern: saturated}
