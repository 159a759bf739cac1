
// Charts of the latest part of the run.

const TRENDS = [
    ['delivery', 'Really delivered', '% of deliveries', 100],
    ['claims', 'What the senders claim', 'Claims a second'],
    ['latency', 'Latency', 'ms'],
    ['air', 'Time on the air', '% of the time'],
];

function addTrends(parent) {
    const colours = {...USE_COLOURS, delivered: HUES[0], confirmed: HUES[2], presumed: HUES[1], sent: '#56626f', failed: RED, mean: HUES[0], worst: '#56626f'};
    Object.entries(colours).forEach(([series, colour]) => givenLooks.set(series, {colour, dash: ['presumed', 'worst', 'control'].includes(series) ? DASHES[2] : null}));
    const card = parent.append('section').attr('class', 'card trends');
    const charts = TRENDS.map(([key, title, yLabel, highest]) => ({key, title, yLabel, highest, kind: 'lines', xLabel: 'Time (s)', window: [0, 1], points: []}));
    const figures = charts.map(chart => addChart(card, chart));

    /** Takes new points, and returns the figures, which are then due to be drawn. */
    return (trends, window) => figures.map((figure, place) => {
        charts[place].window = window;
        charts[place].points = Object.entries(trends[charts[place].key]).flatMap(([series, points]) => points.map(([x, y]) => [series, 'measured', x, y]));
        return figure;
    });
}
