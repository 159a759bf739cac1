
// The bar at the top: the time, its controls, and whether the run keeps up.

const SPEEDS = [0.001, 0.01, 0.1, 0.5, 1, 2, 10, 'max'];
const speedInWords = speed => speed === 'max' ? 'as fast as it can' : speed === 1 ? 'real time' : `${formatNumber(speed)} \u00d7`;

/** The run's true speed is taken over so many milliseconds. */
const PACE_MILLIS = 3000;
const NOTABLE_LAG_MILLIS = 20;

function addClock(bar, network) {
    const title = bar.append('h1');
    title.append('b').text('Rollcall');
    title.append('span').text(`${network.title} \u00b7 ${network.protocol} \u00b7 ${network.names.length} stations`);
    const status = bar.append('span').attr('id', 'status').attr('role', 'status');
    const time = bar.append('span').attr('id', 'time');
    const controls = bar.append('fieldset');
    let clock = '';
    const pause = controls.append('button').attr('id', 'pause').on('click', () => post(clock === 'paused' ? '/resume' : '/pause'));
    controls.append('button').attr('id', 'step').attr('title', 'Pause at the end of the next frame').text('Step').on('click', () => post('/step'));
    const speed = controls.append('select').attr('id', 'speed').attr('aria-label', 'Speed')
        .on('change', event => post('/speed', {speed: Number(event.target.value) || 'max'}));
    controls.append('button').attr('id', 'end').attr('title', 'End the run, and print its results').text('End').on('click', () => post('/stop'));
    bar.append('button').attr('id', 'save').attr('title', 'Save the run so far, with every change, as a file that rollcall run repeats exactly')
        .text('Save scenario').on('click', () => saveScenario(network.title));
    let readings = [];

    function verdict(view) {
        const lost = view.stretched_s > 0 ? `${d3.format('.3~r')(view.stretched_s)} s lost` : '';
        if (view.clock !== 'running') {
            readings = [];
            const words = {waiting: 'waiting for the stations', paused: 'paused', ended: `ended${view.air_digest ? ` \u00b7 air digest ${view.air_digest}` : ''}`};
            return ['resting', words[view.clock], lost];
        }
        readings = [...readings.filter(reading => view.askedAt - reading.askedAt < PACE_MILLIS), {askedAt: view.askedAt, time: view.time_s, stretched: view.stretched_s}];
        const [first] = readings;
        const pace = first.askedAt === view.askedAt ? '' : `at ${d3.format('.2~r')(1000 * (view.time_s - first.time) / (view.askedAt - first.askedAt))} \u00d7`;
        return view.speed === null ? ['good', `running ${pace}`]
            : view.stretched_s > first.stretched ? ['bad', `cannot keep up: ${pace}`, lost]
            : view.lag_ms >= NOTABLE_LAG_MILLIS ? ['poor', `${Math.round(view.lag_ms)} ms behind`, lost] : ['good', 'keeping up', lost];
    }

    return {
        update(view) {
            clock = view.clock;
            const [grade, ...words] = verdict(view);
            setAttributes(status.node(), {class: grade});
            setText(status.node(), words.filter(Boolean).join(' \u00b7 '));
            const decimals = clock === 'running' && !(view.speed < 1 && view.speed > 0) ? 1 : clock === 'running' ? 4 : 6;
            setText(time.node(), `${view.time_s.toFixed(decimals)} s`);
            setText(pause.node(), clock === 'paused' ? 'Resume' : 'Pause');
            controls.property('disabled', clock === 'ended');
            speed.selectAll('option').data([...new Set([...SPEEDS, view.speed ?? 'max'])], String).join(enter => enter.append('option').attr('value', String).text(speedInWords));
            showValue(speed, view.speed ?? 'max');
        },
    };
}
