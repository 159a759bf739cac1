# B hears A, but nothing that B sends gets back: the message arrives once, and A reports that it failed.
duration: 1 s
channel:
  model: links
  links:
    - {from: a, to: b}
    - {from: b, to: a, loss: 100 %}
stations:
  - {name: a}
  - {name: b}
traffic:
  - {from: a, to: b, size: 100, count: 1}
