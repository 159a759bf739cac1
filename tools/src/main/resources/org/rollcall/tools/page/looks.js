
// How things are told apart. Hue means a protocol, or another series, and nothing else; red means a loss. All of it survives in grey.

const RED = '#b3261e';
const HUES = ['#0b62a8', '#d97a00', '#0a8a62', '#8a4fb5', '#7a5233', '#cf5fa5', '#1fa3c4', '#8b9412', '#12306b', '#1c5427',
    '#5c8fe0', '#b8960a', '#52b052', '#4a2478', '#b5835a', '#8c1f62', '#0c6570', '#565c00', '#9c8fe0', '#e08a66'];
const SHAPES = [d3.symbolCircle, d3.symbolSquare, d3.symbolTriangle, d3.symbolDiamond, d3.symbolStar, d3.symbolWye, d3.symbolCross];
const DASHES = [null, '7 4', '2 3', '10 3 2 3', '13 5', '4 6'];
const HATCHES = [null, 'M-1,1l2,-2M0,6L6,0M5,7l2,-2', 'M2,3h2', 'M-1,5l2,2M0,0L6,6M5,-1l2,2', 'M0,3h6', 'M3,0v6', 'M0,0L6,6M0,6L6,0', 'M0,3h6M3,0v6'];

const seriesOrder = new Map();

/** For a page of one protocol, whose series stand for things that have a look already. */
const givenLooks = new Map();

/** A series keeps its look all over the page. */
function lookOf(series) {
    if (!seriesOrder.has(series)) {
        seriesOrder.set(series, seriesOrder.size);
    }
    const place = seriesOrder.get(series);
    const [colour, shape, dash, hatch] = [HUES, SHAPES, DASHES, HATCHES].map(choices => choices[place % choices.length]);
    return {colour, shape, dash, hatch, ...givenLooks.get(series)};
}

let patternCount = 0;

/** A fill of a colour with a hatch over it. Its pattern goes into the figure, so that it is saved with it. */
function hatched(svg, colour, hatch) {
    if (!hatch) {
        return colour;
    }
    const id = `hatch${patternCount++}`;
    const pattern = svg.append('defs').append('pattern').attr('id', id).attr('width', 6).attr('height', 6).attr('patternUnits', 'userSpaceOnUse');
    pattern.append('rect').attr('width', 6).attr('height', 6).attr('fill', colour);
    pattern.append('path').attr('d', hatch).attr('stroke', d3.lab(colour).l > 70 ? INK : '#fff').attr('stroke-width', hatch === HATCHES[2] ? 2 : 1);
    return `url(#${id})`;
}

/** The parts of a stack are no protocols, so they have no hue. */
const PARTS = [['#56626f', 0], ['#c5ccd4', 1], ['#aab3bd', 0], ['#7d8894', 3], ['#e9edf1', 2], ['#e9edf1', 5], ['#2b3540', 4], ['#fff', 6], ['#7d8894', 7]];
const ALARMING_PARTS = [['#eba19d', 3], [RED, 6]];

function partFills(svg, names, {remainder, alarming = []}) {
    return new Map(names.map((name, place) => {
        const [colour, hatch] = name === remainder ? ['#f6f8fa', 0]
            : alarming.includes(name) ? ALARMING_PARTS[alarming.indexOf(name) % 2] : PARTS[place % PARTS.length];
        return [name, hatched(svg, colour, HATCHES[hatch])];
    }));
}
