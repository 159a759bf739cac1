
// Where the stations are, who hears whom, and how much each got.

/** Unlike the results, this counts what was sent while the station was stopped. */
const shareGot = ([ratio, stopped]) => ratio === null ? stopped > 0 ? 0 : null : ratio * (1 - stopped);

function drawMap(svg, width, block, run) {
    const {places, links} = block.map;
    const [margin, few] = [36, places.length <= 40];
    const [west, east] = d3.extent(places, place => place[0]);
    const [south, north] = d3.extent(places, place => place[1]);
    const scale = Math.min((width - 2 * margin) / (east - west || 1), 300 / (north - south || 1));
    const height = Math.max(140, scale * (north - south) + 2 * margin);
    const at = places.map(([x, y]) => [width / 2 + scale * (x - (west + east) / 2), height / 2 - scale * (y - (south + north) / 2)]);
    // Stations at one point are drawn in a spiral round it.
    for (const [, together] of d3.groups(at, String)) {
        together.forEach((place, i) => {
            const radius = Math.min(26, 110 / Math.sqrt(together.length)) * Math.sqrt(i) / 2;
            place[0] += radius * Math.cos(2.4 * i);
            place[1] += radius * Math.sin(2.4 * i);
        });
    }
    const heard = new Set((links ?? []).map(String));
    const isMutual = ([from, to]) => heard.has(String([to, from]));
    const trace = chosen => chosen.map(([from, to]) => `M${at[from]}L${at[to]}`).join('');
    const oneWay = (links ?? []).filter(link => !isMutual(link));
    svg.append('path').attr('class', 'links').attr('stroke', '#cfd6dd').attr('stroke-width', few ? 1 : 0.4)
        .attr('d', trace((links ?? []).filter(link => link[0] < link[1] && isMutual(link))));
    svg.append('path').attr('stroke', INK).attr('stroke-dasharray', '4 3').attr('d', trace(oneWay));

    const ratios = run.stations.map(shareGot);
    const worst = Math.min(0.9, Math.floor(10 * (d3.min(ratios) ?? 1)) / 10);
    const colour = ratio => lossColour((1 - ratio) / (1 - worst));
    const taken = few ? at.map(([x, y]) => ({x, y: y + 4, half: 7})) : [];
    run.stations.forEach(([, , finished], station) => {
        const ratio = ratios[station];
        const share = ` ${percentOf(ratio)}`.trimEnd();
        const mark = svg.append('g').attr('class', 'station').attr('transform', `translate(${at[station]})`);
        mark.append('path').attr('d', d3.symbol(finished ? d3.symbolSquare : d3.symbolCircle, few ? 150 : 30)())
            .attr('fill', ratio === null ? '#fff' : colour(ratio)).attr('stroke', INK).attr('stroke-width', few ? 1 : 0.3);
        mark.append('title').text(`${block.names[station]}: ${ratio === null ? 'no message was for it' : `got${share}`}, and it sent ${finished}`);
        if (few) {
            const label = outlined(addLabel(mark, shorten(block.names[station], 16) + share, 0, 0, 'middle')).attr('font-size', 11);
            const [x, y] = at[station];
            const half = label.node().getComputedTextLength() / 2;
            const inside = Math.max(half, Math.min(width - half, x));
            const isFree = rise => taken.every(other => Math.abs(other.y - y - rise) > 11 || Math.abs(other.x - inside) > other.half + half);
            const rise = [-11, 20, -23, 32].find(isFree) ?? -11;
            taken.push({x: inside, y: y + rise, half});
            label.attr('x', inside - x).attr('y', rise);
        }
    });
    const across = Math.max(east - west, north - south);
    if (across > 0) {
        const metres = d3.tickStep(0, across, 4);
        svg.append('path').attr('d', `M1,${height - 10}v4h${metres * scale}v-4`).attr('fill', 'none').attr('stroke', INK);
        addLabel(svg, `${formatNumber(metres)} m`, 6, height - 12, 'start').attr('font-size', 11);
    }
    const shape = symbol => item => item.append('path').attr('d', d3.symbol(symbol, 90)()).attr('transform', `translate(${MARK_WIDTH / 2},0)`)
        .attr('fill', '#fff').attr('stroke', INK);
    return addLegend(svg, [
        ...[worst, (worst + 1) / 2, 1].map(ratio => ({label: `got ${Math.round(100 * ratio)} %`, mark: swatch(colour(ratio))})),
        {label: 'sends', mark: shape(d3.symbolSquare)},
        {label: links ? 'in range' : 'too many links to draw', mark: swatch('#cfd6dd', 2)},
        ...oneWay.length ? [{label: 'one way', mark: item => item.append('path').attr('d', `M0,0h${MARK_WIDTH}`).attr('stroke', INK).attr('stroke-dasharray', '4 3')}] : [],
    ], width, height);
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
