
// The controls that change the network, and the list of what was changed.

const LOSSES = [['data_loss', 'data-loss', 'Data frames lost'], ['control_loss', 'control-loss', 'Other frames lost']];

/** Frames to begin from, as `encode` takes them, given the addresses of the chosen station and of the other one. */
const FRAME_TEMPLATES = {
    'RTS that holds the air for 30 ms': () => ({type: 'rts', ra: '02:ff:ff:ff:ff:01', ta: '02:ff:ff:ff:ff:02', duration: 30000}),
    'Deauthentication of this station': (own, other) => ({type: 'deauthentication', ra: own, ta: other, address3: other}),
    'ACK to this station': own => ({type: 'ack', ra: own}),
    'Data with a bad FCS': (own, other) => ({type: 'data', ra: own, ta: other, body: '00112233', fcs: 'bad'}),
};

const lossInWords = loss => typeof loss === 'number' ? percentOf(loss) : String(loss);
const linkInWords = ({from, to, loss}) => `${from} \u2192 ${to} ${loss === 1 ? 'cut' : loss ? `loses ${lossInWords(loss)}` : 'restored'}`;

function changeInWords(entry) {
    const [kind, value] = Object.entries(entry).find(([key]) => key !== 'at');
    const words = {
        stop: () => `${value} stops`,
        start: () => `${value} starts`,
        join: () => `${value[0]} joins ${value[1]}`,
        leave: () => `${value[0]} leaves ${value[1]}`,
        move: () => `${value[0]} moves to ${value[1].join(', ')}`,
        long: () => 'many changes at once',
        inject: () => `${value.frame?.type ?? 'a frame'} is injected`,
        set: () => Object.entries(value).map(([key, set]) => Array.isArray(set) ? set.map(linkInWords).join('; ') : `${key} is ${lossInWords(set)}`).join('; '),
    };
    return Object.hasOwn(words, kind) ? words[kind]() : `${kind} ${JSON.stringify(value)}`;
}

/** Sets what an input shows, unless the user is at it. */
function showValue(input, value) {
    if (input.node() !== document.activeElement && input.property('value') !== String(value)) {
        input.property('value', value);
    }
}

function addChanges(parent, network, choose) {
    const card = parent.append('section').attr('class', 'card changes');
    card.append('div').attr('class', 'head').append('h2').text('Change the network');
    const rows = card.append('div').attr('class', 'rows');
    const form = rows.append('fieldset');
    const addRow = (within, label) => within.append('div').attr('class', 'row').call(row => row.append('span').text(label));
    const addChooser = (row, id, label) => row.append('select').attr('id', id).attr('aria-label', label)
        .call(select => select.selectAll('option').data(network.names).join('option').attr('value', (_, index) => index).text(name => name));
    const setLinks = (pairs, loss) => change({set: {'channel.links': pairs.map(([from, to]) => ({from, to, loss}))}});
    let station = null;

    const stationRow = addRow(form, 'Station');
    const chooser = addChooser(stationRow, 'station', 'Station').on('change', event => choose(event.target.selectedIndex));
    const power = stationRow.append('button').attr('id', 'power').on('click', () => change({[station.isOff ? 'start' : 'stop']: station.name}));

    const placeRow = addRow(form, 'Place (m)').property('hidden', !network.hasDistances);
    const coordinates = ['x', 'y'].map(axis => placeRow.append('input').attr('type', 'number').attr('step', 'any').attr('aria-label', axis)
        .on('change', () => change({move: [station.name, coordinates.map(input => Number(input.property('value')))]})));

    const groupBoxes = addRow(form, 'Groups').property('hidden', network.groups.length === 0).append('div').attr('class', 'groups')
        .selectAll('label').data(network.groups).join('label').call(label => label.append('span').text(group => group))
        .insert('input', 'span').attr('type', 'checkbox').on('change', (event, group) => change({[event.target.checked ? 'join' : 'leave']: [station.name, group]}));

    const linkRow = addRow(form, 'Its link to').property('hidden', network.names.length < 2);
    const peer = addChooser(linkRow, 'peer', 'The other end of the link');
    const other = () => peer.property('selectedIndex');
    linkRow.append('button').attr('id', 'cut').text('Cut').on('click', () => {
        const ends = [station.name, network.names[other()]];
        setLinks([ends, [...ends].reverse()], 1);
    });
    const alteredLinks = form.append('div').attr('id', 'altered');

    form.append('hr');
    const sliders = LOSSES.map(([field, key, label]) => {
        const row = addRow(form, label).classed('slider', true);
        const input = row.append('input').attr('id', key).attr('type', 'range').attr('min', 0).attr('max', 100).attr('aria-label', label);
        const output = row.append('output');
        input.on('change', () => change({set: {[`channel.${key}`]: `${input.property('value')} %`}}));
        return {field, input, output};
    });

    const injector = form.append('details');
    injector.append('summary').text('Inject a frame where this station is');
    const template = injector.append('select').attr('id', 'template').attr('aria-label', 'A frame to begin from').on('change', () => fillFrame());
    template.selectAll('option').data(Object.keys(FRAME_TEMPLATES)).join('option').text(name => name);
    const frameText = injector.append('textarea').attr('rows', 4).attr('spellcheck', false).attr('aria-label', 'The frame, as encode takes it');
    const fillFrame = () => frameText.property('value',
        JSON.stringify(FRAME_TEMPLATES[template.property('value')](station.address, network.addresses[other()])).replaceAll(',"', ', "'));
    injector.append('button').attr('id', 'inject').text('Inject').on('click', () => {
        try {
            change({inject: {from: station.name, frame: JSON.parse(frameText.property('value'))}});
        } catch (error) {
            showProblem(`The frame is not JSON: ${error.message}`);
        }
    });

    rows.append('hr');
    const log = rows.append('ol').attr('id', 'log').attr('reversed', '');
    const empty = rows.append('p').attr('class', 'note').text('Your changes will be listed here. Save the scenario to repeat this run exactly.');

    function showAlteredLinks(links) {
        const pairs = d3.groups(links.filter(link => link.loss > 0), link => JSON.stringify([link.loss, ...d3.sort([link.from, link.to])]));
        alteredLinks.selectAll('.row').data(pairs, ([key, both]) => key + both.length).join(enter => {
            const row = enter.append('div').attr('class', 'row');
            row.append('span').text(([, [link, back]]) => linkInWords(link).replace(' \u2192 ', back ? ' \u2194 ' : ' \u2192 '));
            row.append('button').text('Restore').on('click', (_, [, both]) => setLinks(both.map(link => [link.from, link.to]), 0));
            return row;
        });
    }

    return {
        update(view) {
            const before = station;
            station = view.stations.find(each => each.isChosen);
            if (station.index !== before?.index) {
                const others = view.stations.filter(each => each !== station);
                chooser.property('selectedIndex', station.index);
                peer.property('selectedIndex', (others.find(each => each.sends || each.isAccessPoint) ?? others[0] ?? station).index);
                fillFrame();
            }
            form.property('disabled', view.clock === 'ended');
            setText(power.node(), station.isOff ? 'Start' : 'Stop');
            coordinates.forEach((input, axis) => showValue(input, Number(station.place[axis].toFixed(2))));
            groupBoxes.property('checked', group => station.groups.includes(group));
            showAlteredLinks(view.setLinks);
            for (const {field, input, output} of sliders) {
                showValue(input, Math.round(100 * view[field]));
                setText(output.node(), input.node() === document.activeElement ? `${input.property('value')} %` : percentOf(view[field]));
            }
        },

        /** A click on a change goes to the frames after it. */
        showLog(changes, goTo) {
            empty.property('hidden', changes.length > 0);
            log.selectAll('li').data([...changes].reverse()).join(enter => enter.append('li').call(item => item.append('time')).call(item => item.append('span')))
                .attr('title', 'Show the nearest frames').on('click', (_, [micros]) => goTo(micros))
                .each(function ([micros, entry]) {
                    setText(this.firstChild, `${(micros / 1e6).toFixed(2)} s`);
                    setText(this.lastChild, changeInWords(JSON.parse(entry)));
                });
        },
    };
}
