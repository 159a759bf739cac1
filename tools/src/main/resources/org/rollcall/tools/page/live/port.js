
// The control port, which served this page.

const TOKEN = new URLSearchParams(location.search).get('token');

/** What the port answered to a request that it refused. */
class Refusal extends Error {}

/** The port did not answer at all. */
class Silence extends Error {}

async function request(path, body) {
    const reply = await fetch(path, {
        method: body === undefined ? 'GET' : 'POST',
        headers: {Authorization: `Bearer ${TOKEN}`, ...body === undefined ? {} : {'Content-Type': 'application/json'}},
        body: body === undefined ? undefined : JSON.stringify(body),
        cache: 'no-store',
    }).catch(() => {
        throw new Silence('The run does not answer. Its command may have ended.');
    });
    if (!reply.ok) {
        throw new Refusal((await reply.json()).error);
    }
    return reply;
}

const get = async path => (await request(path)).json();

/** Returns whether it was done. If not, the page says why. */
async function post(path, body = {}) {
    try {
        await request(path, body);
        showProblem('');
        return true;
    } catch (error) {
        showProblem(error.message);
        return false;
    }
}

const change = event => post('/events', event);

function showProblem(text) {
    d3.select('#problem').property('hidden', !text).select('span').text(text);
}

async function saveScenario(title) {
    try {
        const link = document.createElement('a');
        link.href = URL.createObjectURL(await (await request('/scenario?until=now')).blob());
        link.download = `${title.replace(/\.[^.]*$/, '')}-replay.json`;
        link.click();
        setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
    } catch (error) {
        showProblem(error.message);
    }
}
