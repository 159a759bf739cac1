
// Where the stations are, who hears whom, and how much each got.

/** Unlike the results, this counts what was sent while the station was stopped. */
const shareGot = ([ratio, stopped]) => ratio === null ? stopped > 0 ? 0 : null : ratio * (1 - stopped);

const MAP_MARGIN = 36;
const MOST_LABELS = 40;
const LINK_COLOUR = '#cfd6dd';

/** Fits places into a width, and into a height if one is given. It turns metres into pixels, and `placeAt` turns them back. */
function fitMap(places, width, givenHeight) {
    const [west, east] = d3.extent(places, place => place[0]);
    const [south, north] = d3.extent(places, place => place[1]);
    const scale = Math.min((width - 2 * MAP_MARGIN) / (east - west || 1), (givenHeight ? givenHeight - 2 * MAP_MARGIN : 300) / (north - south || 1));
    const height = givenHeight ?? Math.max(140, scale * (north - south) + 2 * MAP_MARGIN);
    return projection(width, height, scale, width / 2 - scale * (west + east) / 2, height / 2 + scale * (south + north) / 2);
}

const projection = (width, height, scale, left, top) => ({
    width, height, scale,
    pointOf: ([x, y]) => [left + scale * x, top - scale * y],
    placeAt: ([x, y]) => [(x - left) / scale, (top - y) / scale],
    zoomed: ({k, x, y}) => projection(width, height, k * scale, k * left + x, k * top + y),
});

/** Stations at one point are drawn in a spiral round it. */
function spreadOut(points) {
    for (const [, together] of d3.groups(points, String)) {
        together.forEach((point, i) => {
            const radius = Math.min(26, 110 / Math.sqrt(together.length)) * Math.sqrt(i) / 2;
            point[0] += radius * Math.cos(2.4 * i);
            point[1] += radius * Math.sin(2.4 * i);
        });
    }
    return points;
}

const shapeOf = station => station.isAccessPoint ? d3.symbolTriangle : station.sends ? d3.symbolSquare : d3.symbolCircle;

/**
 * Adds a map that can be painted again and again. The function that it returns takes a projection, the stations as
 * {name, place, share, sends, isAccessPoint, isOff, isChosen, title}, the directed links, and the colour of a share.
 * That returns the stations' points.
 */
function addMap(svg) {
    const mutualLinks = svg.append('path').attr('class', 'links').attr('stroke', LINK_COLOUR);
    const oneWayLinks = svg.append('path').attr('class', 'one-way').attr('stroke', INK).attr('stroke-dasharray', '4 3');
    const marks = svg.append('g').attr('class', 'stations');
    const labels = svg.append('g').attr('font-size', 11).attr('text-anchor', 'middle').attr('pointer-events', 'none').call(outlined);
    const ruler = svg.append('g').attr('pointer-events', 'none');
    ruler.append('path').attr('fill', 'none').attr('stroke', INK);
    addLabel(ruler, '', 6, -6, 'start').attr('font-size', 11);

    function addMark(enter) {
        const mark = enter.append('g').attr('class', 'station');
        mark.append('path').attr('stroke', INK);
        mark.append('title');
        return mark;
    }

    return (map, stations, links, colour) => {
        const at = spreadOut(stations.map(station => map.pointOf(station.place)));
        const few = stations.length <= MOST_LABELS;
        const heard = new Set(links.map(String));
        const isMutual = ([from, to]) => heard.has(String([to, from]));
        const trace = chosen => chosen.map(([from, to]) => `M${at[from]}L${at[to]}`).join('');
        setAttributes(mutualLinks.node(), {'stroke-width': few ? 1 : 0.4, 'd': trace(links.filter(link => link[0] < link[1] && isMutual(link)))});
        setAttributes(oneWayLinks.node(), {d: trace(links.filter(link => !isMutual(link)))});

        marks.selectAll('.station').data(stations).join(addMark).each(function (station, index) {
            const [shape, title] = this.children;
            setAttributes(this, {transform: `translate(${at[index]})`, opacity: station.isOff ? 0.45 : 1});
            setAttributes(shape, {
                'd': d3.symbol(shapeOf(station), few ? 150 : station.sends ? 90 : 40)(),
                'fill': station.share === null || station.isOff ? '#fff' : colour(station.share),
                'stroke-width': station.isChosen ? 2.5 : few ? 1 : 0.4,
                'stroke-dasharray': station.isOff ? '2 2' : 'none',
            });
            setText(title, station.title);
        });
        const taken = few ? at.map(([x, y]) => ({x, y: y + 4, half: 7})) : [];
        labels.selectAll('text').data(d3.range(stations.length).filter(index => few || stations[index].isChosen)).join('text').each(function (index) {
            const [station, [x, y]] = [stations[index], at[index]];
            setText(this, `${shorten(station.name, 16)} ${station.isOff ? 'off' : percentOf(station.share)}`.trimEnd());
            const half = 3 * this.textContent.length;
            const inside = x < 0 || x > map.width ? x : Math.max(half, Math.min(map.width - half, x));
            const isFree = rise => taken.every(other => Math.abs(other.y - y - rise) > 11 || Math.abs(other.x - inside) > other.half + half);
            const rise = [-12, 21, -24, 33].find(isFree) ?? -12;
            taken.push({x: inside, y: y + rise, half});
            setAttributes(this, {x: inside, y: y + rise});
        });
        const metres = d3.tickStep(0, map.width / map.scale, 7);
        setAttributes(ruler.node(), {transform: `translate(1,${map.height - 6})`});
        setAttributes(ruler.select('path').node(), {d: `M0,-4v4h${metres * map.scale}v-4`});
        setText(ruler.select('text').node(), `${formatNumber(metres)} m`);
        return at;
    };
}

/** The entries of a map's legend, for shares from the worst up. */
function mapLegend(stations, worst, colour) {
    const shape = symbol => item => item.append('path').attr('d', d3.symbol(symbol, 90)()).attr('transform', `translate(${MARK_WIDTH / 2},0)`)
        .attr('fill', '#fff').attr('stroke', INK);
    return [
        ...[worst, (worst + 1) / 2, 1].map(share => ({label: `got ${Math.round(100 * share)} %`, mark: swatch(colour(share))})),
        {label: 'sends', mark: shape(d3.symbolSquare)},
        ...stations.some(station => station.isAccessPoint) ? [{label: 'access point', mark: shape(d3.symbolTriangle)}] : [],
    ];
}

const dashedLine = colour => item => item.append('path').attr('d', `M0,0h${MARK_WIDTH}`).attr('stroke', colour).attr('stroke-dasharray', '4 3');

function drawMap(svg, width, block, run) {
    const {places, links} = block.map;
    const stations = run.stations.map((figures, index) => {
        const [name, share, finished] = [block.names[index], shareGot(figures), figures[2]];
        const title = `${name}: ${share === null ? 'no message was for it' : `got ${percentOf(share)}`}, and it sent ${finished}`;
        return {name, share, title, place: places[index], sends: finished > 0, isAccessPoint: block.accessPoints?.includes(index)};
    });
    const worst = Math.min(0.9, Math.floor(10 * (d3.min(stations, station => station.share) ?? 1)) / 10);
    const colour = share => lossColour((1 - share) / (1 - worst));
    const map = fitMap(places, width);
    addMap(svg)(map, stations, links ?? [], colour);
    return addLegend(svg, [
        ...mapLegend(stations, worst, colour),
        {label: links ? 'in range' : 'too many links to draw', mark: swatch(LINK_COLOUR, 2)},
        ...svg.select('.one-way').attr('d') ? [{label: 'one way', mark: dashedLine(INK)}] : [],
    ], width, map.height);
}

function drawDeliveries(svg, width, block, run) {
    const MOST_MEMBERS = 16;
    const members = d3.sort(run.stations.map((station, index) => ({station, name: block.names[index], got: shareGot(station)}))
        .filter(member => member.got !== null), member => member.got);
    const points = members.slice(0, MOST_MEMBERS).flatMap(({station: [, stopped], name, got}) =>
        [['delivered', got], [FATES.at(-1), stopped], ['not delivered', Math.max(0, 1 - got - stopped)]]
            .map(([series, share]) => ({series, style: 'measured', x: name, y: share < 1e-12 ? 0 : 100 * share})));
    const yLabel = '% of the messages meant for it' + (members.length > MOST_MEMBERS ? `; the worst ${MOST_MEMBERS} of ${members.length}` : '');
    return points.length === 0 ? 0 : drawBars(svg, width, {kind: 'stacks', yLabel, alarming: ['not delivered']}, points);
}
