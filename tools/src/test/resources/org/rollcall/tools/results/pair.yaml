# With plain, a message takes 1,497.5 us on average: DIFS, 7.5 slots and a frame of 1,396 us. That is 5.342 Mb/s.
duration: 1 s
stations: [{name: ap}, {name: seat, count: 2, place: circle, radius: 20 m}]
groups: {class: [seat*]}
traffic: [{from: ap, to: class, size: 1000}]
