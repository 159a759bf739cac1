
// The live map, on which stations are chosen and dragged.

/** A drag sends a move this often at most, in milliseconds, and always its last place. */
const MOVE_MILLIS = 120;

/** The first view of a few stations takes in the main sender's range, unless that would shrink the stations to less than this share of it. */
const LEAST_SHARE_OF_VIEW = 0.25;

const MOST_HUBS = 5;

function addField(parent, network, choose) {
    const card = parent.append('section').attr('class', 'card field');
    const head = card.append('div').attr('class', 'head');
    head.append('h2').text('Map');
    const hint = head.append('span').attr('class', 'note');
    head.append('button').text('Fit stations').on('click', () => fit(false));
    head.append('button').text('Fit range').property('hidden', !network.hasDistances).on('click', () => fit(true));
    const ground = card.append('div').attr('class', 'ground');
    const svg = ground.append('svg').attr('role', 'img').attr('aria-label', 'Map of the stations').attr('font-size', 12).attr('fill', INK);
    const ranges = svg.append('g').attr('fill', HUES[0]).attr('fill-opacity', 0.045).attr('stroke', HUES[0]).attr('stroke-opacity', 0.45).attr('stroke-dasharray', '6 4');
    const paintMap = addMap(svg);
    const cuts = svg.insert('path', '.stations').attr('class', 'cuts').attr('stroke', RED).attr('stroke-width', 1.5).attr('stroke-dasharray', '4 3');
    const alarms = svg.insert('g', '.stations').attr('fill', 'none').attr('stroke', RED).attr('stroke-width', 2);
    const legend = card.append('svg').attr('class', 'legend').attr('font-size', 11).attr('fill', INK);
    const colour = share => lossColour(1 - share);
    const scene = {map: null, points: [], ranges: network.ranges};
    const air = addAir(ground, () => scene);
    let [view, fitted, dragged, hasRange, isResized] = [null, null, null, null, false];
    new ResizeObserver(() => isResized = fitted?.width !== ground.node().clientWidth || fitted.height !== ground.node().clientHeight).observe(ground.node());

    const placeOf = station => dragged?.index === station.index ? dragged.place : station.place;

    /** Those whose links are drawn: the chosen station, and the senders if they are few. */
    function hubs() {
        const senders = view.stations.filter(station => station.sends || station.isAccessPoint);
        return view.stations.filter(station => station.isChosen || senders.length <= MOST_HUBS && senders.includes(station));
    }

    /** Those whose range is drawn: the access points and main senders, or if those are many, the chosen station. */
    function ranged() {
        const most = d3.max(view.stations, station => station.offered);
        const main = view.stations.filter(station => station.isAccessPoint || station.sends && station.offered >= most / 4);
        return main.length > 0 && main.length <= MOST_HUBS ? main : view.stations.filter(station => station.isChosen);
    }

    function fit(withRange) {
        drawLegend();
        const places = view.stations.map(placeOf);
        const {place: [x, y], index} = d3.greatest(view.stations, station => station.offered);
        const rims = network.hasDistances ? [-1, 1].map(side => [x + side * network.ranges[index], y + side * network.ranges[index]]) : [];
        const {clientWidth, clientHeight} = ground.node();
        const [tight, wide] = [places, [...places, ...rims]].map(points => fitMap(points, clientWidth, clientHeight));
        const isOnePoint = new Set(places.map(String)).size === 1;
        hasRange = withRange;
        scene.map = fitted = withRange ?? (isOnePoint || places.length <= MOST_LABELS && wide.scale >= LEAST_SHARE_OF_VIEW * tight.scale) ? wide : tight;
        svg.call(zoom.transform, d3.zoomIdentity);
    }

    function drawLegend() {
        const ring = (stroke, radius) => item => item.append('circle').attr('cx', MARK_WIDTH / 2).attr('r', radius).attr('fill', 'none').attr('stroke', stroke).attr('stroke-width', 2);
        legend.selectAll('*').remove();
        legend.attr('height', addLegend(legend, [
            ...mapLegend(view.stations, 0, colour),
            {label: 'claimed as failed', mark: ring(RED, 7)},
            {label: 'in range', mark: swatch(LINK_COLOUR, 2)},
            {label: 'cut or lossy', mark: dashedLine(RED)},
            ...Object.entries(USE_COLOURS).map(([label, stroke]) => ({label, mark: ring(stroke, 4)})),
            {label: 'missed', mark: item => item.append('path').attr('d', 'M10,-4l8,8m0,-8l-8,8').attr('stroke', RED).attr('stroke-width', 2)},
        ], ground.node().clientWidth, 0));
    }

    function paint() {
        const {map} = scene;
        const isHub = new Set(hubs().map(station => station.index));
        const altered = view.setLinks.filter(link => link.loss > 0).map(link => [link.from, link.to].map(name => network.indexOf.get(name)));
        const isAltered = new Set(altered.map(String));
        const links = view.links.filter(link => !isAltered.has(String(link)) && (!network.hasDistances || link.some(end => isHub.has(end))));
        const at = scene.points = paintMap(map, view.stations.map(station => ({...station, place: placeOf(station)})), links, colour);
        setAttributes(cuts.node(), {d: [...new Set(altered.map(link => d3.sort(link)).map(([one, other]) => `M${at[one]}L${at[other]}`))].join('')});
        const circles = (layer, stations, radiusOf) => layer.selectAll('circle').data(stations).join('circle').each(function (station) {
            setAttributes(this, {cx: at[station.index][0], cy: at[station.index][1], r: radiusOf(station)});
        });
        circles(ranges, network.hasDistances ? ranged() : [], station => network.ranges[station.index] * map.scale);
        circles(alarms, view.stations.filter(station => station.claim === 'failed'), () => at.length <= MOST_LABELS ? 10.5 : 6);
        air.repaint();
    }

    /** Sends the places of one drag in order, and one at a time. */
    async function follow(drag) {
        drag.isSending = true;
        while (drag.sent !== drag.place) {
            drag.sent = drag.place;
            const isDone = await change({move: [network.names[drag.index], drag.sent]});
            await sleep(MOVE_MILLIS);
            drag.sent = isDone ? drag.sent : drag.place;
        }
        drag.isSending = false;
        drag.restedAt = performance.now();
    }

    function stationAt(event) {
        const [x, y] = d3.pointer(event.touches?.[0] ?? event, svg.node());
        const distance = station => Math.hypot(scene.points[station.index][0] - x, scene.points[station.index][1] - y);
        return d3.least(view.stations.filter(station => distance(station) <= REACH), distance);
    }

    const drag = d3.drag().container(svg.node())
        .subject(event => {
            const station = stationAt(event.sourceEvent);
            return station && {index: station.index, x: scene.points[station.index][0], y: scene.points[station.index][1]};
        })
        .on('start', event => choose(event.subject.index))
        .on('drag', ({subject, x, y}) => {
            if (network.hasDistances && view.clock !== 'ended') {
                const {map} = scene;
                const decimals = Math.max(0, Math.ceil(Math.log10(map.scale)));
                dragged = dragged?.index === subject.index ? dragged : {index: subject.index};
                dragged.isHeld = true;
                dragged.place = map.placeAt([clamp(x, map.width), clamp(y, map.height)]).map(metres => Number(metres.toFixed(decimals)));
                dragged.isSending || follow(dragged);
                paint();
            }
        })
        .on('end', () => dragged && (dragged.isHeld = false));
    const zoom = d3.zoom().scaleExtent([0.01, 1000])
        .filter(event => event.type === 'wheel' ? event.ctrlKey : !event.button && !stationAt(event))
        .wheelDelta(event => -Math.max(-50, Math.min(50, event.deltaY)) / 120)
        .on('zoom', event => {
            scene.map = fitted.zoomed(event.transform);
            paint();
        });
    svg.call(drag).call(zoom).classed('movable', network.hasDistances);

    return {
        update(latest) {
            view = latest;
            // A station stays where it was dropped until the run has it there.
            dragged = dragged && (dragged.isHeld || dragged.isSending || view.askedAt < dragged.restedAt) ? dragged : null;
            fitted && !isResized ? paint() : fit(hasRange);
            isResized = false;
            air.show(view.frames, view.clock === 'running', POLL_MILLIS);
            const last = view.clock === 'running' ? null : view.frames.at(-1);
            setText(hint.node(), last ? `Last: ${last.name} from ${senderName(network.names, last.station)} to ${last.toName}`
                : network.hasDistances ? 'Drag a station. Ctrl + wheel zooms.' : 'Click a station. Its links come from a table.');
        },
    };
}
