
// Lays the page's blocks out in order.

function addTable(parent, {head, rows}) {
    const kinds = head.map((_, column) => {
        const cells = rows.map(row => row[column]);
        return column > 0 && cells.every(cell => /^[-\d.,\s\u00b1%]*$/.test(cell)) ? 'number' : cells.some(cell => cell.length > 60) ? 'prose' : null;
    });
    const table = parent.append('div').attr('class', 'scrolls').append('table');
    table.append('tr').selectAll('th').data(head).join('th').attr('class', (_, column) => kinds[column]).text(text => text);
    for (const row of rows) {
        table.append('tr').selectAll('td').data(row).join('td').text(text => text)
            .attr('class', (_, column) => kinds[column]);
    }
}

function addClaim(parent, {where, claim, figures, verdict, why}) {
    const card = parent.append('div').attr('class', 'claim');
    const head = card.append('p');
    head.append('b').text(`${where}: ${claim} `);
    head.append('span').attr('class', verdict.replaceAll(' ', '-')).text(verdict);
    const sides = card.append('div').attr('class', 'sides');
    ['Published', 'Model', 'Measured'].forEach((source, side) => {
        const cell = sides.append('div');
        cell.append('div').attr('class', 'note').text(source);
        cell.append('div').text(figures[side] || '-');
    });
    card.append('p').attr('class', 'note').text(why);
}

function addStations(parent, block) {
    const section = parent.append('div');
    const chooser = section.append('div').attr('class', 'chooser').append('label').text('Protocol ').append('select');
    chooser.selectAll('option').data(block.runs).join('option').text(run => run.protocol);
    const chosenRun = () => block.runs[chooser.property('selectedIndex')];
    const [above, figures] = [section.append('div'), section.append('div').attr('class', 'charts')];
    const [historyPlace, timelinePlace] = [above.append('div'), above.append('div')];
    const titled = title => () => `${title}: ${chosenRun().protocol}`;
    const timeline = addTimeline(timelinePlace, block, chosenRun);
    const updates = [
        timeline.restart,
        addHistory(historyPlace, block, chosenRun, timeline).restart,
        addFigure(figures, titled(block.map.moving ? 'Map, when the timeline begins' : 'Map'), (svg, width) => drawMap(svg, width, block, chosenRun())).redraw,
        addFigure(figures, titled('What each member got'), (svg, width) => drawDeliveries(svg, width, block, chosenRun()), {savedWidth: PAPER_WIDTH}).redraw,
    ];
    chooser.on('change', () => updates.forEach(update => update()));
}

const page = JSON.parse(document.getElementById('data').textContent);
const body = d3.select('body');
document.title = `${page.title} \u00b7 Rollcall`;
body.append('h1').text(page.title);
// Looks are given out in the order of the protocols, whichever chart comes first.
page.blocks.flatMap(block => block.runs ?? []).forEach(run => lookOf(run.protocol));
let charts = null;
for (const block of page.blocks) {
    charts = block.type === 'chart' ? charts ?? body.append('div').attr('class', 'charts') : null;
    ({
        heading: () => body.append('h2').text(block.text),
        paragraph: () => body.append('p').text(block.text),
        table: () => addTable(body, block),
        claim: () => addClaim(body, block),
        chart: () => addChart(charts, block),
        stations: () => addStations(body, block),
    })[block.type]();
}
