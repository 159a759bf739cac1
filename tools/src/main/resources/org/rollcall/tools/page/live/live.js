
// Lays the live page out, and keeps it up to date. It asks again only when it has drawn the last answer, so nothing queues up for a slow browser.

const [POLL_MILLIS, RETRY_MILLIS] = [100, 1500];
const MOST_STRETCHES = 45;

const sleep = millis => new Promise(wake => setTimeout(wake, millis));
const nextPaint = () => new Promise(wake => requestAnimationFrame(wake));

/** Joins what the port says of the state with what the page's own feed adds. */
function viewOf(feed, chosen, askedAt) {
    const stations = feed.state.stations.map((station, index) => {
        const [share, claim, failedClaims] = feed.members[index];
        const title = `${station.name}, ${station.address}: ${station.state}${share === null ? '' : `, got ${percentOf(share)} of its latest messages`}`;
        return {
            ...station, index, share, claim, failedClaims, title, place: station.at,
            sends: station.offered > 0, isOff: station.state !== 'up', isChosen: index === chosen, isAccessPoint: feed.accessPoints.includes(index),
        };
    });
    const frames = feed.frames.map(([number, station, use, name, to, toName, missers, place]) => ({number, station, use, name, to, toName, missers, place}));
    return {...feed.state, stations, frames, askedAt, links: feed.links, setLinks: feed.state.links};
}

/** The members' history and the timeline, as a report has them. The timeline follows the run until the user steers it. */
function addPast(parent, network) {
    const block = {names: network.names, events: [], warmUp: network.warmUp, isLive: true};
    const run = {protocol: network.protocol, stretches: [{from: 0, until: 0, frames: [], lanes: []}], mainStretch: 0, history: [], stations: []};
    const [historyCard, timelineCard] = [0, 1].map(() => parent.append('section').attr('class', 'card'));
    const follows = d3.create('label').attr('class', 'controls');
    const box = follows.append('input').attr('id', 'follow').attr('type', 'checkbox').property('checked', true);
    follows.append('span').text('Follow the run');
    const timeline = addTimeline(timelineCard, block, () => run, {
        controls: follows,
        onTaken: event => follows.node().contains(event?.target ?? null) || box.property('checked', false),
    });
    const history = addHistory(historyCard, block, () => run, timeline);
    let [isResting, now] = [false, 0];
    const latest = {
        node: timeline.node,
        redraw() {
            if (box.property('checked')) {
                timeline.restart();
                isResting && timeline.selectLast();
            }
        },
    };
    box.on('change', latest.redraw);

    /** Takes new details, and returns the figures that are then due to be drawn. */
    function update(details) {
        const isStep = !details.isRunning && (!isResting || details.now !== now);
        [isResting, now] = [!details.isRunning, details.now];
        const isHeld = stretch => stretch === timeline.shown() && !box.property('checked');
        const earlier = run.stretches.filter((stretch, place) => isHeld(stretch)
            || stretch.from < details.stretches[0].from && stretch.frames.length && place >= run.stretches.length - MOST_STRETCHES);
        const stretches = [...earlier, ...details.stretches];
        Object.assign(run, details.history, {stretches, mainStretch: stretches.length - 1});
        block.events = details.events;
        isStep && box.property('checked', true);
        return [history, latest];
    }

    return {update, goTo: timeline.goTo};
}

/** Draws figures that are due in turn, one with each update so that the map never waits for them all, and only when they are in view and no button is down on them. */
function lazyFigures() {
    const [due, inView] = [new Set(), new Set()];
    const watcher = new IntersectionObserver(entries => entries.forEach(entry => inView[entry.isIntersecting ? 'add' : 'delete'](entry.target)));
    return {
        add(figures) {
            for (const figure of figures) {
                due.add(figure);
                watcher.observe(figure.node);
            }
        },
        async drawOne() {
            await nextPaint();
            const figure = [...due].find(each => inView.has(each.node) && !each.node.matches(':active'));
            due.delete(figure);
            figure?.redraw();
        },
    };
}

/** Builds the page for one protocol's run, and returns the function that brings it up to date. */
function showRun(root, network) {
    root.selectAll('*').remove();
    document.title = `${network.title} \u00b7 Rollcall`;
    network.indexOf = new Map(network.names.map((name, index) => [name, index]));
    seriesOrder.clear();
    lookOf(network.protocol);
    let [chosen, feed, askedAt, shownDetails] = [Math.min(1, network.names.length - 1), null, 0, null];
    const paint = () => {
        const view = viewOf({...feed, accessPoints: network.accessPoints}, chosen, askedAt);
        parts.forEach(part => part.update(view));
    };
    const choose = index => {
        chosen = index;
        paint();
    };
    const clock = addClock(root.append('header'), network);
    const main = root.append('main');
    const top = main.append('div').attr('class', 'top');
    const parts = [clock, addField(top, network, choose), addMembers(top, choose), addChanges(top, network, choose)];
    const [showTrends, past, figures] = [addTrends(main), addPast(main, network), lazyFigures()];

    /** Returns whether this is still the run that goes on. */
    return async () => {
        const now = performance.now();
        const answer = await get(`/live?station=${chosen}`);
        if (answer.run !== network.run) {
            return false;
        }
        [feed, askedAt] = [answer, now];
        paint();
        const details = feed.details === shownDetails ? null : await get('/live/details');
        if (details?.run === network.run) {
            shownDetails = details.version;
            parts.at(-1).showLog(details.changes, past.goTo);
            figures.add([...showTrends(details.trends, [details.history.from / 1e6, details.history.until / 1e6]), ...past.update(details)]);
        }
        await figures.drawOne();
        return true;
    };
}

async function followRuns() {
    const problem = d3.select('body').append('div').attr('id', 'problem').attr('role', 'alert').property('hidden', true);
    problem.append('span');
    problem.append('button').text('Close').on('click', () => showProblem(''));
    const root = d3.select('body').append('div');
    root.append('p').attr('class', 'waiting').text('Waiting for the run to begin.');
    let [refresh, isCutOff] = [null, false];
    for (;;) {
        const began = performance.now();
        try {
            const network = refresh ? null : await get('/live/network');
            refresh ??= network.run ? showRun(root, network) : null;
            refresh = refresh && await refresh() ? refresh : null;
            isCutOff && showProblem('');
            isCutOff = false;
        } catch (error) {
            if (!(error instanceof Refusal || error instanceof Silence)) {
                reportError(error);
            }
            showProblem(error.message);
            isCutOff = true;
        }
        await sleep(isCutOff ? RETRY_MILLIS : POLL_MILLIS - (performance.now() - began));
        // A hidden tab is not painted, so it asks for nothing.
        await nextPaint();
    }
}

followRuns();
