
// A lane for each station. Times are in microseconds.

const TONES = [['busy tone', 0], ['feedback tone', 1], ['pulse', 5]];
const [NAV, BACKOFF] = ['#e3e7eb', '#9aa4af'];
const FIRST_FRAMES_SHOWN = 40;
const LAST_AIRTIMES_SHOWN = 25;

// In pixels. A mark is never narrower than these, and a click within reach of one takes it.
const [NARROWEST_FRAME, NARROWEST_MISS, REACH] = [4, 12, 14];

const millis = micros => d3.format('.4~f')(micros / 1000);

/** The lane after the last station's holds the injected frames. */
const senderName = (names, station) => names[station] ?? '(injected)';

/** Adds the timeline of whichever run `chosenRun` returns. A live one opens at its last frames. `onTaken` is told when the user steers it. */
function addTimeline(parent, block, chosenRun, {controls, onTaken = () => {}} = {}) {
    const HINT = 'Click a frame to see its fields, and who missed it. By keyboard, the arrows go from frame to frame, '
        + 'N and P from loss to loss, and + and - zoom.';
    const {main, details, show} = addInspector(parent, 'timeline', 'frame', HINT);
    let timeline = chosenRun().stretches[chosenRun().mainStretch];
    let frames = [];
    let view = null;
    let selected = null;
    let [zoomBy, reveal] = [() => {}, () => {}];
    const note = d3.create('p').attr('class', 'note');

    function draw(svg, width) {
        frames = timeline.frames.map(([station, start, end, name, use, to, fields, misses], number) =>
            ({station, start, end, name, use, to, fields, misses, number}));
        note.text(frames.length === 0 ? `No frame was sent after ${millis(timeline.from)} ms.`
            : `Stretch ${chosenRun().stretches.indexOf(timeline) + 1} of ${chosenRun().stretches.length}. `
            + `It covers ${frames.length} frames, from ${millis(timeline.from)} to ${millis(timeline.until)} ms. `
            + (timeline.hiddenLanes ? `${timeline.hiddenLanes} stations have no lane. ` : '')
            + 'Drag to move, and pinch or turn the wheel with Ctrl to zoom.');
        if (frames.length === 0) {
            zoomBy = reveal = () => {};
            return 0;
        }
        const laneHeight = timeline.lanes.length > 20 ? 18 : 26;
        const left = Math.min(0.25 * width, 12 + LETTER_WIDTH * d3.max(timeline.lanes, ([station]) => senderName(block.names, station).length));
        const [top, bottom] = [28, 28 + laneHeight * timeline.lanes.length];
        const laneTops = new Map(timeline.lanes.map(([station], lane) => [station, top + lane * laneHeight]));
        const whole = d3.scaleLinear([timeline.from, timeline.until], [left, width]);
        svg.append('rect').attr('width', width).attr('height', bottom).attr('fill', '#fff');
        laneTops.forEach((y, station) => {
            addLabel(svg, shorten(senderName(block.names, station), Math.round((left - 8) / LETTER_WIDTH)), left - 6, y + laneHeight / 2 + 4, 'end');
            svg.append('path').attr('d', `M${left},${y + laneHeight}H${width}`).attr('stroke', RULE);
        });
        const {colour} = lookOf(chosenRun().protocol);
        const uses = {data: colour, repair: hatched(svg, colour, HATCHES[1]), control: '#56626f', management: '#fff'};
        const toneFills = TONES.map(([, hatch]) => hatched(svg, INK, HATCHES[hatch]));
        const plot = svg.append('g');
        let x = whole;

        function paint() {
            view = x.domain();
            svg.attr('data-from', view[0]).attr('data-until', view[1]);
            plot.selectAll('*').remove();
            const ticks = x.ticks(Math.max(2, width / 130)).filter(time => x(time) > left + 20 && x(time) < width - 35);
            addAxis(plot, d3.axisTop(x).tickValues(ticks).tickFormat(time => `${millis(time)} ms`), 0, top, bottom - top);
            const box = (start, end, station, from, to, fill, narrowest = 0.6) => {
                if (end < view[0] || start > view[1] || !laneTops.has(station)) {
                    return d3.select(null);
                }
                const begins = Math.max(left, x(start));
                return plot.append('rect').attr('x', begins).attr('width', Math.max(narrowest, Math.min(width, x(end)) - begins))
                    .attr('y', laneTops.get(station) + from * laneHeight).attr('height', (to - from) * laneHeight).attr('fill', fill);
            };
            for (const [station, nav, backoff, tones] of timeline.lanes) {
                nav.forEach(([start, end]) => box(start, end, station, 0.72, 0.94, NAV).attr('class', 'nav'));
                backoff.forEach(([start, end]) => box(start, end, station, 0.72, 0.94, BACKOFF).attr('class', 'backoff'));
                tones.forEach((spans, tone) => spans.forEach(([start, end]) => box(start, end, station, 0.02, 0.2, toneFills[tone], 2).attr('class', 'tone')));
            }
            const inView = frames.filter(each => each.end >= view[0] && each.start <= view[1]);
            const target = (mark, frame, name) => mark.datum(frame).attr('class', frame.number === selected ? `${name} selected` : name)
                .attr('stroke', frame.number === selected ? '#000' : name === 'miss' ? RED : INK).attr('stroke-width', frame.number === selected ? 2.5 : 0.6);
            for (const frame of inView) {
                const bar = target(box(frame.start, frame.end, frame.station, 0.2, 0.88, uses[frame.use], NARROWEST_FRAME), frame, 'frame');
                bar.append('title').text(`${frame.name} to ${frame.to}`);
                if (!bar.empty() && bar.attr('width') > 6 * frame.name.length + 6) {
                    addLabel(plot, frame.name, Number(bar.attr('x')) + 3, laneTops.get(frame.station) + 0.54 * laneHeight + 4, 'start')
                        .call(label => ['data', 'control'].includes(frame.use) ? label.attr('fill', '#fff') : outlined(label))
                        .attr('font-size', 11).attr('pointer-events', 'none');
                }
            }
            for (const frame of inView) {
                for (const [station, cause] of frame.misses) {
                    target(box(frame.start, frame.end, station, 0.5 - 6 / laneHeight, 0.5 + 6 / laneHeight, missFills[cause === 'collision' ? 0 : 1], NARROWEST_MISS), frame, 'miss')
                        .append('title').text(`missed: ${cause}`);
                }
            }
        }

        const missFills = [hatched(svg, RED, HATCHES[6]), '#fbe3e0'];
        svg.on('click', event => {
            const [px, py] = d3.pointer(event);
            const distance = mark => {
                const [markX, markY, markWidth, markHeight] = ['x', 'y', 'width', 'height'].map(name => Number(mark.getAttribute(name)));
                return Math.hypot(Math.max(0, markX - px, px - markX - markWidth), Math.max(0, markY - py, py - markY - markHeight));
            };
            const mark = event.target.matches('.frame, .miss') ? event.target
                : d3.least(plot.selectAll('.frame, .miss').nodes().filter(each => distance(each) <= REACH), distance);
            if (mark) {
                select(d3.select(mark).datum());
                paint();
                show(null);
            }
        });
        const extent = [[left, 0], [width, bottom]];
        const zoom = d3.zoom().extent(extent).translateExtent(extent).scaleExtent([1, Math.max(1, (timeline.until - timeline.from) / 10)])
            .filter(event => event.type === 'wheel' ? event.ctrlKey : !event.button)
            .wheelDelta(event => -Math.max(-50, Math.min(50, event.deltaY)) / 60)
            .on('zoom', event => {
                x = event.transform.rescaleX(whole);
                paint();
            });
        const first = (block.isLive ? lastFrames : firstFrames)(frames, Math.max(8, Math.round(FIRST_FRAMES_SHOWN * width / 1200)));
        const [from, until] = view ?? [Math.max(timeline.from, first[0].start - 200), d3.max(first, frame => frame.end)];
        const look = (start, end) => {
            const factor = Math.max(1, (timeline.until - timeline.from) / (end - start));
            svg.call(zoom.transform, zoom.constrain()(d3.zoomIdentity.translate(left - factor * whole(start), 0).scale(factor), extent, extent));
        };
        svg.call(zoom).style('touch-action', 'pan-y');
        look(from, until);
        zoomBy = times => svg.call(zoom.scaleBy, times, selected === null ? undefined : [clamp(x(frames[selected].start), width), 0]);
        reveal = (frame, station) => {
            const span = Math.min(view[1] - view[0], 30 * (frame.end - frame.start));
            const isPlain = span === view[1] - view[0] && frame.start >= view[0] && frame.end <= view[1];
            isPlain ? paint() : look(frame.start - span / 4, frame.start + Math.max(0.75 * span, frame.end - frame.start));
            const marks = plot.selectAll('.selected').nodes();
            show(marks.find(mark => Math.abs(mark.getAttribute('y') - laneTops.get(station) - laneHeight / 4) < laneHeight / 2) ?? marks[0]);
        };
        return addLegend(svg, [
            ...Object.entries(uses).map(([label, fill]) => ({label, mark: swatch(fill)})),
            ...TONES.map(([label], tone) => ({label, mark: swatch(toneFills[tone], 5)})).filter((_, tone) => timeline.lanes.some(lane => lane[3][tone].length)),
            ...[['NAV', NAV], ['DIFS and backoff', BACKOFF]].map(([label, fill]) => ({label, mark: swatch(fill, 5)})),
            ...['missed in a collision', 'missed otherwise'].map((label, kind) => ({label, mark: item => swatch(missFills[kind])(item).attr('stroke', RED).attr('stroke-width', 0.6)})),
        ], width, bottom + 4);
    }

    function select(frame) {
        selected = frame.number;
        showFrame(details, block.names, frame);
    }

    /** Goes to the next frame in a direction that passes a test: from the selected one, or else from the left of the view. */
    function step(direction, test) {
        const ahead = frames.filter(frame => test(frame) && (selected === null ? (frame.end >= view[0]) === (direction > 0) : direction * (frame.number - selected) > 0));
        const frame = ahead.at(direction > 0 ? 0 : -1);
        if (frame) {
            select(frame);
            reveal(frame, test === isLoss ? frame.misses[0][0] : frame.station);
        } else if (test === isLoss) {
            details.text(`No ${direction > 0 ? 'later' : 'earlier'} frame of this stretch was missed.`);
        }
    }

    function turnTo(stretch) {
        timeline = stretch;
        view = selected = null;
        details.text(HINT);
        figure.redraw();
    }

    function turnBy(steps) {
        const {stretches} = chosenRun();
        turnTo(stretches[clamp(stretches.indexOf(timeline) + steps, stretches.length)]);
    }

    const stretchNear = time => d3.least(chosenRun().stretches.filter(stretch => stretch.frames.length), stretch => Math.max(stretch.from - time, time - stretch.until));

    /** Shows the first frame from a time on that a station missed, or else the first at all. */
    function goTo(time, station) {
        if (stretchNear(time)) {
            onTaken();
            turnTo(stretchNear(time));
            const later = frames.filter(frame => frame.start >= time);
            const frame = later.find(each => each.misses.some(([misser]) => misser === station)) ?? later[0] ?? frames.at(-1);
            select(frame);
            main.node().scrollIntoView({block: 'nearest'});
            reveal(frame, station);
            figure.focus();
        }
    }

    const isLoss = frame => frame.misses.length > 0;
    const [nextLoss, previousLoss, zoomIn, zoomOut] = [() => step(1, isLoss), () => step(-1, isLoss), () => zoomBy(2), () => zoomBy(0.5)];
    const figure = addFigure(main, () => `Timeline: ${chosenRun().protocol}`, draw, {
        controls,
        buttons: {
            'Earlier': () => turnBy(-1), 'Later': () => turnBy(1), 'Previous loss': previousLoss, 'Next loss': nextLoss,
            'Zoom in': zoomIn, 'Zoom out': zoomOut, 'All': () => zoomBy(1e-9),
        },
        keys: {
            'ArrowRight': () => step(1, () => true), 'ArrowLeft': () => step(-1, () => true),
            'n': nextLoss, 'N': nextLoss, 'p': previousLoss, 'P': previousLoss, '+': zoomIn, '=': zoomIn, '-': zoomOut,
        },
    });
    main.append(() => note.node());
    main.on('pointerdown keydown', onTaken, true).on('wheel', event => event.ctrlKey && onTaken(), {capture: true, passive: true});
    return {
        goTo, stretchNear, node: figure.node,
        shown: () => timeline,
        restart: () => turnTo(chosenRun().stretches[chosenRun().mainStretch]),
        selectLast() {
            if (frames.length) {
                select(frames.at(-1));
                figure.redraw();
            }
        },
    };
}

const firstFrames = (frames, count) => frames.slice(0, count);

/** Those before a long silence are left out, or all would be slivers. */
function lastFrames(frames, count) {
    const last = frames.slice(-count);
    const since = last.at(-1).start - LAST_AIRTIMES_SHOWN * d3.max(last, frame => frame.end - frame.start);
    return last.filter(frame => frame.start >= since);
}

function showFrame(details, names, frame) {
    details.text('');
    details.append('p').append('b').text(`${frame.name} from ${senderName(names, frame.station)} to ${frame.to}, `
        + `at ${millis(frame.start)} ms, for ${formatNumber(frame.end - frame.start)} \u00b5s`);
    const causes = d3.groups(frame.misses, ([, cause]) => cause);
    causes.forEach(([cause, misses]) => details.append('p').text(`Missed (${cause}): ${misses.map(([station]) => names[station]).join(', ')}`));
    if (causes.length === 0) {
        details.append('p').text('No station in range that it was meant for missed it.');
    }
    const fields = details.append('dl');
    Object.entries(frame.fields).forEach(([name, value]) => {
        fields.append('dt').text(name);
        fields.append('dd').text(value);
    });
}
