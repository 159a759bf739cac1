
// Frames and losses as they happen, on a canvas over the map. A frame lasts microseconds, so each is drawn for much longer.

const USE_COLOURS = {data: HUES[0], repair: HUES[1], control: '#56626f', management: HUES[2], injected: HUES[3]};

// In milliseconds of the wall clock. A station shows one frame of a kind in each gap, however many it sends.
const [RING_MILLIS, DART_MILLIS, CROSS_MILLIS, GAP_MILLIS] = [900, 350, 450, 300];
const MOST_EFFECTS = 150;
const RING_WITHOUT_RANGE = 70;

/** `scene` gives the map's projection, the stations' points and their ranges, as they are now. */
function addAir(parent, scene) {
    const canvas = parent.append('canvas').attr('aria-hidden', true).node();
    const pen = canvas.getContext('2d');
    const calm = matchMedia('(prefers-reduced-motion: reduce)');
    const shownAt = new Map();
    let [effects, held, isPainting, lastNumber] = [[], null, false, -1];

    const startOf = frame => frame.place ? scene().map.pointOf(frame.place) : scene().points[frame.station];

    function reachOf(frame) {
        const {map, ranges} = scene();
        const range = ranges[frame.station] ?? ranges[0];
        return range ? Math.min(range * map.scale, map.width / 2) : RING_WITHOUT_RANGE;
    }

    function drawFrame(frame, progress) {
        const [x, y] = startOf(frame);
        pen.strokeStyle = pen.fillStyle = USE_COLOURS[frame.use];
        pen.beginPath();
        if (frame.to < 0) {
            pen.lineWidth = frame.use === 'control' ? 1 : 2;
            pen.globalAlpha = 0.7 * (1 - progress);
            pen.arc(x, y, (frame.use === 'data' ? 16 : 8) + progress * reachOf(frame), 0, 2 * Math.PI);
            pen.stroke();
        } else {
            pen.globalAlpha = 0.85;
            pen.arc(...d3.interpolate([x, y], scene().points[frame.to])(progress), frame.use === 'control' ? 2.5 : 4, 0, 2 * Math.PI);
            pen.fill();
        }
    }

    function drawCross(station, progress) {
        const [arm, aside] = scene().points.length <= MOST_LABELS ? [4, 10] : [3, 0];
        const [x, y] = scene().points[station].map(pixels => pixels + aside);
        [pen.strokeStyle, pen.lineWidth, pen.globalAlpha] = [RED, arm / 2, 1 - progress * progress];
        pen.stroke(new Path2D(`M${x - arm},${y - arm}l${2 * arm},${2 * arm}m0,${-2 * arm}l${-2 * arm},${2 * arm}`));
    }

    /** While the clock rests, the last frame stays. */
    function drawHeld(frame) {
        if (frame.to < 0) {
            [0.05, 0.2, 0.35].forEach(progress => drawFrame(frame, progress));
        } else {
            drawFrame(frame, 0.85);
            pen.lineWidth = 2;
            pen.stroke(new Path2D(`M${startOf(frame)}L${scene().points[frame.to]}`));
        }
        frame.missers.forEach(station => drawCross(station, 0));
    }

    function paint(now) {
        const {width, height} = scene().map;
        setAttributes(canvas, {width: Math.round(width * devicePixelRatio), height: Math.round(height * devicePixelRatio)});
        pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
        pen.clearRect(0, 0, width, height);
        effects = effects.filter(effect => now < effect.start + effect.millis);
        effects.filter(effect => now >= effect.start).forEach(effect => effect.draw((now - effect.start) / effect.millis));
        if (held) {
            drawHeld(held);
        }
        isPainting = false;
        if (effects.length) {
            repaint();
        }
    }

    function repaint() {
        if (!isPainting) {
            isPainting = true;
            requestAnimationFrame(paint);
        }
    }

    function add(kind, start, millis, draw) {
        if (effects.length < MOST_EFFECTS && start - (shownAt.get(kind) ?? -Infinity) >= GAP_MILLIS) {
            shownAt.set(kind, start);
            effects.push({start, millis, draw});
        }
    }

    return {
        repaint,

        /** Takes the latest frames, and spreads the new ones over so many milliseconds. */
        show(frames, isRunning, millis) {
            const fresh = frames.filter(frame => frame.number > lastNumber);
            lastNumber = frames.at(-1)?.number ?? -1;
            held = isRunning && !calm.matches ? null : frames.at(-1);
            effects = held ? [] : effects;
            (held ? [] : fresh).forEach((frame, place) => {
                const start = performance.now() + millis * place / fresh.length;
                add(`${frame.station} ${frame.use}`, start, frame.to < 0 ? RING_MILLIS : DART_MILLIS, progress => drawFrame(frame, progress));
                frame.missers.forEach(station => add(station, start, CROSS_MILLIS, progress => drawCross(station, progress)));
            });
            repaint();
        },
    };
}
