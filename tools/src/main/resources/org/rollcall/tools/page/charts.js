
// Lines, bars and stacks.

function addChart(parent, chart) {
    const points = chart.points.map(([series, style, x, y, low, high]) => ({series, style, x, y, low: low ?? y, high: high ?? y}))
        .filter(point => (!chart.logX || point.x > 0) && (!chart.logY || point.y > 0));
    const palette = d3.scaleOrdinal(points.map(point => point.series), PALETTE);
    const colour = series => series === chart.remainder ? '#d5dbe1' : palette(series);
    addFigure(parent, chart.title, (svg, width) => {
        if (points.length === 0) {
            addLabel(svg, 'Nothing to show.', 0, 20, 'start');
            return 30;
        }
        return (chart.kind === 'lines' ? drawLines : drawBars)(svg, width, chart, points, colour);
    });
}

const nameOf = point => point.style === 'measured' ? point.series : `${point.series}, ${point.style}`;
const describe = point => `${nameOf(point)}: ${formatNumber(point.y)}${point.high > point.low ? ` [${formatNumber(point.low)}, ${formatNumber(point.high)}]` : ''}`
    + ` at ${typeof point.x === 'number' ? formatNumber(point.x) : point.x}`;

function markPoint(parent, style, colour) {
    const isCross = style === 'published';
    return parent.append('path').attr('d', isCross ? 'M-4,-4L4,4M-4,4L4,-4' : d3.symbol(d3.symbolCircle, 26)())
        .attr('fill', isCross ? 'none' : colour).attr('stroke', colour).attr('stroke-width', isCross ? 2 : 0);
}

const strokeLine = (path, style, colour) => path.attr('fill', 'none').attr('stroke', style === 'published' ? 'none' : colour)
    .attr('stroke-width', 1.8).attr('stroke-dasharray', style === 'model' ? '5 4' : null);

const logFormat = scale => scale.domain()[0] < 1e-3 ? '.0e' : '~g';

function drawLines(svg, width, chart, points, colour) {
    const [left, right, top, bottom] = [56, width - 24, 26, 256];
    const x = (chart.logX ? d3.scaleLog() : d3.scaleLinear()).domain(d3.extent(points, point => point.x)).range([left, right]);
    const highest = d3.max(points, point => point.high);
    const lowest = d3.min(points, point => point.y);
    // From 0, unless all the lines would then lie together at the top.
    const floor = lowest > 0.7 * highest && lowest < highest ? d3.min(points, point => point.low) : Math.min(0, lowest);
    const y = (chart.logY ? d3.scaleLog().domain([lowest, highest]) : d3.scaleLinear().domain([floor, highest || 1]))
        .nice().range([bottom, top]);
    const across = d3.axisBottom(x).ticks(Math.max(2, width / 90), chart.logX ? logFormat(x) : undefined);
    if (!chart.logX && points.every(point => Number.isInteger(point.x))) {
        across.tickValues(x.ticks(Math.max(2, width / 90)).filter(Number.isInteger)).tickFormat(d3.format(',d'));
    }
    addAxis(svg, across, 0, bottom, bottom - top);
    addAxis(svg, d3.axisLeft(y).ticks(5, chart.logY ? logFormat(y) : highest >= 1e5 ? '~s' : undefined), left, 0, right - left);
    addLabel(svg, chart.yLabel, 0, 14, 'start');
    addLabel(svg, chart.xLabel, (left + right) / 2, bottom + 34, 'middle');
    const entries = d3.groups(points, nameOf).map(([label, own]) => {
        const {series, style} = own[0];
        const group = svg.append('g').attr('class', 'series');
        own.sort((a, b) => a.x - b.x);
        strokeLine(group.append('path'), style, colour(series)).attr('d', d3.line(point => x(point.x), point => y(point.y))(own))
            .append('title').text(label);
        const dotted = style === 'published' || own.length === 1 || (style === 'measured' && own.length <= 25);
        for (const point of own) {
            if (point.high > point.low) {
                const low = Math.min(bottom, y(point.low) || bottom);
                group.append('path').attr('class', 'interval').attr('stroke', colour(series))
                    .attr('d', `M${x(point.x) - 3},${low}h6m-3,0V${y(point.high)}m-3,0h6`);
            }
            if (dotted) {
                markPoint(group, style, colour(series)).attr('transform', `translate(${x(point.x)},${y(point.y)})`)
                    .append('title').text(describe(point));
            }
        }
        const mark = item => style === 'published' ? markPoint(item, style, colour(series)).attr('transform', 'translate(9,0)')
            : strokeLine(item.append('path'), style, colour(series)).attr('d', 'M0,0h18');
        return {label, group, mark};
    });
    return addLegend(svg, entries, width, bottom + 40,
        chosen => entries.forEach(entry => entry.group.attr('opacity', chosen && chosen !== entry ? 0.12 : null)));
}

function drawBars(svg, width, chart, points, colour) {
    const stacked = chart.kind === 'stacks';
    const names = [...new Set(points.map(nameOf))];
    const rows = d3.groups(points, point => String(point.x));
    const barHeight = stacked || names.length === 1 ? 16 : 11;
    const rowHeight = (stacked ? 1 : names.length) * barHeight + 6;
    const left = Math.min(0.4 * width, 12 + LETTER_WIDTH * d3.max(rows, ([category]) => category.length));
    const [right, top, bottom] = [width - (stacked ? 16 : 48), 8, 8 + rows.length * rowHeight];
    const longest = d3.max(rows, ([, own]) => (stacked ? d3.sum : d3.max)(own, point => point.high));
    const x = d3.scaleLinear([0, Number(longest.toPrecision(3)) || 1], [left, right]).nice().clamp(true);
    const fill = point => d3.interpolateRgb(colour(point.series), '#fff')({measured: 0, model: 0.35, published: 0.65}[point.style]);
    addAxis(svg, d3.axisBottom(x).ticks(Math.max(2, width / 100), longest >= 1e5 ? '~s' : undefined), 0, bottom, bottom - top);
    addLabel(svg, chart.yLabel, (left + right) / 2, bottom + 34, 'middle');
    rows.forEach(([category, own], row) => {
        const rowTop = top + row * rowHeight + 3;
        addLabel(svg, shorten(category, Math.round((left - 8) / LETTER_WIDTH)), left - 6, rowTop + rowHeight / 2 + 1, 'end')
            .append('title').text(category);
        let start = 0;
        for (const point of own) {
            const y = rowTop + (stacked ? 0 : names.indexOf(nameOf(point)) * barHeight);
            svg.append('rect').attr('class', 'bar').attr('x', x(start)).attr('y', y).attr('width', Math.max(0, x(start + point.y) - x(start)))
                .attr('height', barHeight - 1).attr('fill', fill(point)).append('title').text(describe(point));
            if (point.high > point.low) {
                svg.append('path').attr('class', 'interval').attr('stroke', INK)
                    .attr('d', `M${x(point.low)},${y + barHeight / 2 - 3}v5m0,-2.5H${x(point.high)}m0,-2.5v5`);
            }
            if (stacked) {
                start += point.y;
            } else {
                addLabel(svg, formatNumber(point.y), x(point.high) + 4, y + barHeight / 2 + 3, 'start').attr('font-size', 10);
            }
        }
    });
    const used = d3.groups(points, nameOf).filter(([, own]) => !stacked || own.some(point => point.y > 0));
    return addLegend(svg, names.length === 1 ? [] : used.map(([label, own]) => ({label, mark: swatch(fill(own[0]))})), width, bottom + 40);
}
