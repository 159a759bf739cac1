
// Lines, bars and stacks.

/** Drawn this wide and printed in a column of 89 mm, a chart's text has 7 points. */
const PAPER_WIDTH = 430;

/** The chart's points may change before it is drawn again. One with a `window` of time is low, starts from 0 and has no markers. */
function addChart(parent, chart) {
    return addFigure(parent, chart.title, (svg, width) => {
        const points = chart.points.map(([series, style, x, y, low, high]) => ({series, style, x, y, low: low ?? y, high: high ?? y}))
            .filter(point => (!chart.logX || point.x > 0) && (!chart.logY || point.y > 0));
        if (points.length === 0) {
            addLabel(svg, 'Nothing to show.', 0, 20, 'start');
            return 30;
        }
        return (chart.kind === 'lines' ? drawLines : drawBars)(svg, width, chart, points);
    }, {savedWidth: PAPER_WIDTH});
}

const nameOf = point => point.style === 'measured' ? point.series : `${point.series}, ${point.style}`;
const describe = point => `${nameOf(point)}: ${formatNumber(point.y)}${point.high > point.low ? ` [${formatNumber(point.low)}, ${formatNumber(point.high)}]` : ''}`
    + (point.x === point.series ? '' : ` at ${typeof point.x === 'number' ? formatNumber(point.x) : point.x}`);

/** Published values are solid, and all others hollow. */
function addMarker(parent, {series, style}) {
    const {colour, shape} = lookOf(series);
    return parent.append('path').attr('class', 'marker').attr('d', d3.symbol(shape, 42)()).attr('stroke', colour).attr('stroke-width', 1.3)
        .attr('fill', style === 'published' ? colour : 'none').attr('pointer-events', 'all');
}

/** By point, how far aside its marker goes: those that would lie on each other stand side by side. */
function dodges(points, y) {
    const [APART, WIDEST] = [9, 36];
    const shifts = new Map();
    for (const [, column] of d3.groups(points, point => point.x)) {
        const heaps = [];
        for (const point of d3.sort(column, each => y(each.y))) {
            heaps.length && y(point.y) - y(heaps.at(-1)[0].y) < 3 ? heaps.at(-1).push(point) : heaps.push([point]);
        }
        heaps.forEach(heap => heap.forEach((point, i) => shifts.set(point, (i - (heap.length - 1) / 2) * Math.min(APART, WIDEST / (heap.length - 1)))));
    }
    return shifts;
}

const formatTick = value => value >= 1e7 || (value > 0 && value < 1e-4) ? d3.format('.3~e')(value).replace('+', '') : d3.format(',.6~f')(value);

/** From 0, unless all the values would then lie together at the far end. An interval may reach below a logarithmic axis. */
function valueScale(chart, points, mayLeaveZero) {
    const highest = chart.highest ?? d3.max(points, point => point.high);
    const lowest = d3.min(points, point => point.y);
    if (chart.logY) {
        return d3.scaleLog().domain([lowest, highest]).nice().clamp(true);
    }
    const floor = mayLeaveZero && lowest > 0.7 * highest && lowest < highest ? d3.min(points, point => point.low) : Math.min(0, lowest);
    return d3.scaleLinear().domain([floor, highest || 1]).nice().clamp(true);
}

function valueAxis(axis, isLog, count) {
    const [low, high] = axis.scale().domain();
    const decades = isLog ? axis.scale().ticks().filter(tick => /^1e/.test(tick.toExponential())) : [];
    const step = Math.ceil(decades.length / count);
    return decades.length >= 3 ? axis.tickValues(decades.filter((_, i) => i % step === 0)).tickFormat(formatTick)
        : axis.ticks(count, isLog ? formatTick : high >= 1e6 && low === 0 ? '~s' : undefined);
}

function drawLines(svg, width, chart, points) {
    const [right, top, bottom] = [width - (chart.window ? 4 : 22), 14, chart.window ? 110 : 240];
    const y = valueScale(chart, points, !chart.window);
    y.range([y.domain()[0] === 0 ? bottom : bottom - 8, top]);
    const upright = valueAxis(d3.axisLeft(y), chart.logY, chart.window ? 3 : 5);
    const left = 30 + addAxis(svg, upright, 0, 0, 0).remove().selectAll('text').nodes().reduce((most, text) => Math.max(most, 6.5 * text.textContent.length), 0);
    const x = (chart.logX ? d3.scaleLog() : d3.scaleLinear()).domain(chart.window ?? d3.extent(points, point => point.x))
        .range([left + (chart.window ? 0 : 22), right - 14]);
    const across = valueAxis(d3.axisBottom(x), chart.logX, Math.max(2, Math.floor(width / 80)));
    const places = d3.sort(new Set(points.map(point => point.x)));
    if (chart.window) {
        across.tickFormat(formatTick);
    } else if (d3.pairs(places).every(([a, b]) => x(b) - x(a) > 6 + 7 * formatTick(b).length) && places.every(place => Number(formatTick(place).replaceAll(',', '')) === place)) {
        across.tickValues(places).tickFormat(formatTick);
    } else if (!chart.logX && places.every(Number.isInteger)) {
        across.tickValues(x.ticks(Math.max(2, width / 90)).filter(Number.isInteger)).tickFormat(formatTick);
    }
    addAxis(svg, across, 0, bottom, bottom - top);
    addAxis(svg, upright, left, 0, right - left);
    svg.append('path').attr('d', `M${left},${top}V${bottom}H${right}`).attr('fill', 'none').attr('stroke', INK).attr('stroke-width', 0.7);
    addUprightLabel(svg, chart.yLabel, (top + bottom) / 2, bottom - top + 24);
    addLabel(svg, chart.xLabel, (left + right) / 2, bottom + 34, 'middle');

    // Beside a model, dashes tell the model from the measurement, and markers alone tell the series apart.
    const hasModel = points.some(point => point.style === 'model');
    const stroke = (path, {series, style}) => path.attr('fill', 'none').attr('stroke', style === 'published' ? 'none' : lookOf(series).colour)
        .attr('stroke-width', 1.6).attr('stroke-dasharray', style === 'model' ? '5 4' : hasModel ? null : lookOf(series).dash);
    const shifts = dodges(points, y);
    const courses = new Map();
    const entries = d3.groups(points, nameOf).map(([name, own], place) => {
        const group = svg.append('g').attr('class', 'series');
        own.sort((a, b) => a.x - b.x);
        stroke(group.append('path'), own[0]).attr('d', d3.line(point => x(point.x), point => y(point.y))(own)).append('title').text(name);
        const every = own[0].style === 'published' || own.length <= 25 ? 1 : Math.ceil(own.length / 6);
        own.forEach((point, i) => {
            const [px, py] = [x(point.x) + (every === 1 ? shifts.get(point) : 0), y(point.y)];
            if (point.high > point.low) {
                group.append('path').attr('class', 'interval').attr('stroke', lookOf(point.series).colour)
                    .attr('d', `M${px - 3},${y(point.low) || bottom}h6m-3,0V${y(point.high)}m-3,0h6`);
            }
            if (chart.window ? own.length === 1 : (i + 2 * place) % every === 0) {
                addMarker(group, point).attr('transform', `translate(${px},${py})`).append('title').text(describe(point));
            }
        });
        const course = String(own.map(point => [point.x, point.y]));
        const label = courses.has(course) ? `${name} (same as ${courses.get(course)})` : name;
        courses.set(course, courses.get(course) ?? name);
        const mark = item => {
            stroke(item.append('path'), own[0]).attr('d', `M0,0h${MARK_WIDTH}`);
            if (!chart.window) {
                addMarker(item, own[0]).attr('transform', `translate(${MARK_WIDTH / 2},0)`);
            }
        };
        return {label, group, mark};
    });
    const below = addLegend(svg, entries, width, bottom + 40,
        chosen => entries.forEach(entry => entry.group.attr('opacity', chosen && chosen !== entry ? 0.12 : null)));
    return noteIntervals(svg, points, below);
}

function noteIntervals(svg, points, top) {
    if (!points.some(point => point.high > point.low)) {
        return top;
    }
    addLabel(svg, 'Whiskers are 95 % confidence intervals.', 0, top + 11, 'start').attr('font-size', 11);
    return top + 16;
}

/** On a logarithmic axis a bar's length would mean nothing, so markers stand for the bars. */
function drawBars(svg, width, chart, points) {
    const stacked = chart.kind === 'stacks';
    const names = [...new Set(points.map(nameOf))];
    const rows = d3.groups(points, point => String(point.x));
    const isOwnRow = points.every(point => point.series === point.x && point.style === 'measured');
    const inRow = stacked || isOwnRow ? 1 : names.length;
    const barHeight = inRow === 1 ? 16 : 12;
    const rowHeight = inRow * barHeight + 6;
    const left = Math.min(0.4 * width, 12 + LETTER_WIDTH * d3.max(rows, ([category]) => category.length));
    const [right, top, bottom] = [width - (stacked ? 16 : 52), 8, 8 + rows.length * rowHeight];
    const extents = stacked ? rows.map(([, own]) => Number(d3.sum(own, point => point.y).toPrecision(3))).map(sum => ({y: sum, high: sum})) : points;
    const x = valueScale(chart, extents, false).range([left, right]);
    const fills = stacked ? partFills(svg, names, chart) : new Map(d3.groups(points, nameOf).map(([name, [{series, style}]]) => [name, hatched(svg,
        d3.interpolateRgb(lookOf(series).colour, '#fff')({measured: 0, model: 0.4, published: 0.75}[style]), inRow === 1 ? null : lookOf(series).hatch)]));
    addAxis(svg, valueAxis(d3.axisBottom(x), chart.logY, Math.max(2, Math.floor(width / 90))), 0, bottom, bottom - top);
    addLabel(svg, chart.yLabel, width / 2, bottom + 34, 'middle');
    rows.forEach(([category, own], row) => {
        const rowTop = top + row * rowHeight + 3;
        addLabel(svg, shorten(category, Math.round((left - 8) / LETTER_WIDTH)), left - 6, rowTop + rowHeight / 2 + 1, 'end')
            .append('title').text(category);
        let start = 0;
        for (const point of own.filter(each => !stacked || each.y > 0)) {
            const y = rowTop + (inRow === 1 ? 0 : names.indexOf(nameOf(point)) * barHeight);
            const bar = chart.logY ? addMarker(svg, point).attr('transform', `translate(${x(point.y)},${y + barHeight / 2})`)
                : svg.append('rect').attr('x', x(start)).attr('y', y).attr('width', Math.max(0.5, x(start + point.y) - x(start)))
                    .attr('height', barHeight - 1).attr('fill', fills.get(nameOf(point))).attr('stroke', INK).attr('stroke-width', 0.4);
            bar.attr('class', 'bar').append('title').text(describe(point));
            if (point.high > point.low) {
                svg.append('path').attr('class', 'interval').attr('stroke', INK)
                    .attr('d', `M${x(point.low) || left},${y + barHeight / 2 - 3}v5m0,-2.5H${x(point.high)}m0,-2.5v5`);
            }
            if (stacked) {
                start += point.y;
            } else {
                addLabel(svg, formatNumber(point.y), x(point.high) + (chart.logY ? 8 : 4), y + barHeight / 2 + 3, 'start').attr('font-size', 11);
            }
        }
    });
    const used = isOwnRow ? [] : d3.groups(points, nameOf).filter(([, own]) => !stacked || own.some(point => point.y > 0));
    return noteIntervals(svg, points, addLegend(svg, used.map(([label, own]) => ({
        label, mark: chart.logY ? item => addMarker(item, own[0]).attr('transform', `translate(${MARK_WIDTH / 2},0)`) : swatch(fills.get(label)),
    })), width, bottom + 40));
}
