
// Each member's messages over the whole run, or over the latest part of one that goes on. Times are in microseconds.

const FATES = ['delivered', 'lost or expired', 'out of range', 'refused', 'still queued at the end', 'sent while it was stopped'];
const [REPORT_ROWS, LIVE_ROWS] = [32, 16];
const ROW_HEIGHT = 20;

const seconds = micros => d3.format('.6~f')(micros / 1e6);
const lossColour = share => share === 0 ? '#dde3e9' : d3.interpolateLab('#efb0a6', '#7a120c')(share);

function readBin([trouble, ...counts]) {
    const [delivered = 0, lost = 0, far = 0, refused = 0, queued = 0, stopped = 0, failed = 0, untrue = 0] = counts;
    const missing = lost + far + refused;
    return {trouble, fates: [delivered, lost, far, refused, queued, stopped], delivered, missing, far, queued, stopped, failed, untrue, isEmpty: counts.length === 0};
}

/** Adds the history of whichever run `chosenRun` returns. Call `restart` when that is another run, and `redraw` when it has grown. */
function addHistory(parent, block, chosenRun, timeline) {
    const HINT = 'Click a cell to see what became of its messages, and to go to the frames. The arrow keys move too, and Enter goes there.';
    const {main, details, show} = addInspector(parent, 'history', 'cell', HINT);
    const rowsShown = block.isLive ? LIVE_ROWS : REPORT_ROWS;
    let [first, wanted, cursor, eventsOf] = [0, '', null, new Map()];
    let [matching, showFrames] = [[], () => {}];
    let choose = () => {};

    function draw(svg, width) {
        const run = chosenRun();
        const startOf = column => run.from + column * run.bin;
        eventsOf = d3.group(block.events.filter(([time]) => time >= run.from), ([, station]) => station);
        const all = run.history.filter(([station]) => block.names[station].toLowerCase().includes(wanted));
        matching = all;
        const rows = all.slice(first, first + rowsShown).map(([station, bins]) => ({station, bins: bins.slice(0, Math.ceil((run.until - run.from) / run.bin)).map(readBin)}));
        pager.selectAll('button').property('hidden', all.length <= rowsShown);
        finder.property('hidden', run.history.length <= rowsShown);
        if (rows.length === 0) {
            addLabel(svg, run.history.length ? 'No member has such a name.' : block.isLive ? 'No message has been settled yet.' : 'No message was for any station.', 0, 20, 'start');
            choose = () => {};
            return 30;
        }
        const left = Math.min(0.25 * width, 12 + LETTER_WIDTH * d3.max(rows, row => block.names[row.station].length));
        const [right, top] = [width - 56, 30];
        const bottom = top + ROW_HEIGHT * rows.length;
        const x = d3.scaleLinear([run.from, run.until], [left, right]).clamp(true);
        const [stoppedFill, queuedFill, farFill] = [['#fff', 1], ['#fff', 2], ['#56626f', 4]].map(([colour, hatch]) => hatched(svg, colour, HATCHES[hatch]));
        const fillOf = bin => bin.stopped > bin.delivered + bin.missing ? stoppedFill : bin.queued > bin.delivered + bin.missing ? queuedFill
            : bin.far > 0 && bin.far === bin.missing && bin.far >= bin.delivered ? farFill
            : bin.delivered + bin.missing === 0 ? '#fff' : lossColour(bin.missing / (bin.delivered + bin.missing));
        addAxis(svg, d3.axisBottom(x).ticks(Math.max(2, width / 110)).tickFormat(seconds), 0, bottom, bottom - top);
        addLabel(svg, 'When the message was offered (s)', (left + right) / 2, bottom + 34, 'middle');
        addLabel(svg, 'got', width, top - 8, 'end').attr('font-size', 11);
        const size = Math.min(4, (x(run.bin) - left) / 2 - 1);
        const glyph = (within, path, name) => within.append('path').attr('class', name).attr('d', path).attr('fill', INK).attr('stroke', '#fff')
            .attr('stroke-width', 2).attr('paint-order', 'stroke').attr('pointer-events', 'none');
        const failedMark = within => glyph(within, d3.symbol(d3.symbolCross, Math.max(9, 2.2 * size * size))(), 'failed-claim');
        const falseMark = within => glyph(within, d3.symbol(d3.symbolCircle, Math.max(6, 1.8 * size * size))(), 'false-claim');
        const eventMark = within => glyph(within, `M-4,${-ROW_HEIGHT / 2}h8l-3,5v${ROW_HEIGHT - 6}h-2v${6 - ROW_HEIGHT}z`, 'event');
        rows.forEach(({station, bins}, row) => {
            const y = top + row * ROW_HEIGHT;
            const line = svg.append('g').attr('class', 'member');
            addLabel(line, shorten(block.names[station], Math.round((left - 8) / LETTER_WIDTH)), left - 6, y + 14, 'end');
            addLabel(line, percentOf(shareGot(run.stations[station])), width, y + 14, 'end').attr('font-size', 11);
            bins.forEach((bin, column) => {
                if (bin.isEmpty) {
                    return;
                }
                const [from, to] = [x(startOf(column)), x(startOf(column + 1))];
                line.append('rect').attr('class', bin.stopped ? 'cell stopped' : 'cell').attr('x', from).attr('y', y).attr('width', Math.max(1, to - from - 0.5))
                    .attr('height', ROW_HEIGHT - 2).attr('fill', fillOf(bin)).on('click', () => choose(row, column));
                const middle = y + ROW_HEIGHT / 2 - 1;
                const apart = bin.failed && bin.untrue ? 4 : 0;
                if (bin.failed) {
                    failedMark(line).attr('transform', `translate(${(from + to) / 2},${middle - apart}) rotate(45)`);
                }
                if (bin.untrue) {
                    falseMark(line).attr('transform', `translate(${(from + to) / 2},${middle + apart})`);
                }
            });
            let freeFrom = 0;
            for (const [time, , what] of d3.sort(eventsOf.get(station) ?? [], ([at]) => at).filter(([at]) => at <= run.until)) {
                eventMark(line).attr('transform', `translate(${x(time)},${y + ROW_HEIGHT / 2})`);
                const end = x(time) + 8 + LETTER_WIDTH * what.length;
                if (x(time) >= freeFrom && end < right) {
                    const tag = line.append('g').attr('pointer-events', 'none');
                    const length = addLabel(tag, what, x(time) + 7, y + 13, 'start').attr('font-size', 11).node().getComputedTextLength();
                    tag.insert('rect', 'text').attr('x', x(time) + 5).attr('y', y + 3).attr('width', length + 4).attr('height', 13).attr('fill', '#fff');
                    freeFrom = end;
                }
            }
        });
        if (block.warmUp > run.from) {
            svg.append('path').attr('d', `M${x(block.warmUp)},2V${bottom}`).attr('stroke', INK).attr('stroke-dasharray', '2 2').attr('pointer-events', 'none');
            addLabel(svg, 'end of the warm-up', x(block.warmUp) + 4, 10, 'start').attr('font-size', 11);
        }
        const heldMark = (within, from, to) => within.append('rect').attr('x', from).attr('y', -5).attr('width', Math.max(8, to - from)).attr('height', 10)
            .attr('rx', 3).attr('fill', lookOf(run.protocol).colour);
        const strip = svg.append('g').attr('transform', `translate(0,${top - 9})`);
        run.stretches.filter(stretch => stretch.frames.length && stretch.until >= run.from).forEach(stretch => heldMark(strip, x(stretch.from), x(stretch.until))
            .attr('class', 'held').on('click', () => timeline.goTo(stretch.from)).append('title').text(`The frames from ${seconds(stretch.from)} s`));
        const outline = svg.append('rect').attr('fill', 'none').attr('stroke', '#000').attr('stroke-width', 2).attr('pointer-events', 'none');

        choose = (row, column) => {
            cursor = [clamp(row, rows.length), clamp(column, rows[0].bins.length)];
            const {station, bins} = rows[cursor[0]];
            const [from, until] = [startOf(cursor[1]), Math.min(run.until, startOf(cursor[1] + 1))];
            outline.attr('x', x(from)).attr('y', top + cursor[0] * ROW_HEIGHT - 1).attr('width', x(until) - x(from)).attr('height', ROW_HEIGHT);
            describeCell(run, station, bins[cursor[1]], from, until);
            show(outline.node());
        };
        const has = test => rows.some(row => row.bins.some(test));
        const centred = mark => item => mark(item.append('g').attr('transform', `translate(${MARK_WIDTH / 2},0)`));
        const below = addLegend(svg, [
            [true, 'all delivered', swatch(lossColour(0))],
            ...[[0.01, 'a few'], [0.5, 'half'], [1, 'all']].map(([share, words]) => [has(bin => bin.missing), `${words} missing`, swatch(lossColour(share))]),
            [has(bin => fillOf(bin) === farFill), 'out of range', swatch(farFill)],
            [has(bin => fillOf(bin) === stoppedFill), 'stopped', swatch(stoppedFill)],
            [has(bin => fillOf(bin) === queuedFill), 'still queued', swatch(queuedFill)],
            [has(bin => bin.failed), 'failed claim', centred(item => failedMark(item).attr('transform', 'rotate(45)'))],
            [has(bin => bin.untrue), 'false claim', centred(falseMark)],
            [rows.some(row => eventsOf.has(row.station)), 'event', centred(item => eventMark(item).attr('transform', 'scale(0.7)'))],
            [true, 'frames in the timeline', item => heldMark(item, 0, MARK_WIDTH)],
        ].filter(([used]) => used).map(([, label, mark]) => ({label, mark})), width, bottom + 40);
        if (rows.length === run.members) {
            return below;
        }
        addLabel(svg, `Members ${first + 1} to ${first + rows.length} of ${wanted ? `${all.length} found` : run.members}, the worst first.`
            + (run.history.length < run.members ? ` The page holds the worst ${run.history.length}.` : ''), 0, below + 12, 'start').attr('font-size', 11);
        return below + 18;
    }

    function describeCell(run, station, bin, from, until) {
        details.text('');
        details.append('p').append('b').text(`${block.names[station]}, from ${seconds(from)} to ${seconds(until)} s`);
        const lines = [...bin.fates.map((count, fate) => [count, FATES[fate]]), [bin.failed, 'claimed as failed'], [bin.untrue, 'falsely claimed as delivered']]
            .filter(([count]) => count > 0).map(([count, words]) => `${count} ${words}`);
        details.append('p').text(lines.length ? `Its messages: ${lines.join('; ')}.` : 'No message was for it.');
        (eventsOf.get(station) ?? []).filter(([time]) => time >= from && time < until)
            .forEach(([time, , what]) => details.append('p').text(`It ${what} at ${seconds(time)} s.`));
        const time = Math.max(from, bin.trouble);
        const nearest = timeline.stretchNear(time);
        showFrames = () => timeline.goTo(time, station);
        if (nearest) {
            const holds = nearest.from < until && nearest.until > time;
            details.append('button').text(holds ? 'Show the frames' : `Show the nearest frames, at ${seconds(Math.min(Math.max(time, nearest.from), nearest.until))} s`)
                .on('click', showFrames);
            if (!holds) {
                details.append('p').text(`For the frames of this very moment, ${block.isLive ? 'save the scenario and run it with --report and' : 'run it again with'} `)
                    .append('code').text(`--timeline-from ${seconds(time)}s`);
            }
        }
    }

    const restart = () => {
        cursor = null;
        details.text(HINT);
        figure.redraw();
    };
    const pager = d3.create('span').attr('class', 'controls');
    const finder = pager.append('input').attr('type', 'search').attr('placeholder', 'Find a member').attr('aria-label', 'Find a member').on('input', event => {
        [wanted, first] = [event.target.value.toLowerCase(), 0];
        restart();
    });
    [['Worse', -1], ['Better', 1]].forEach(([label, step]) => pager.append('button').text(label).on('click', () => {
        first = rowsShown * clamp(first / rowsShown + step, Math.ceil(matching.length / rowsShown));
        restart();
    }));
    const move = (down, across) => () => cursor ? choose(cursor[0] + down, cursor[1] + across) : choose(0, 0);
    const figure = addFigure(main, () => block.isLive ? 'Delivery to each member' : `Delivery to each member over the whole run: ${chosenRun().protocol}`, draw, {
        controls: pager,
        keys: {ArrowUp: move(-1, 0), ArrowDown: move(1, 0), ArrowLeft: move(0, -1), ArrowRight: move(0, 1), Enter: () => cursor && showFrames()},
    });
    return {
        ...figure,
        restart() {
            first = 0;
            restart();
        },
    };
}
