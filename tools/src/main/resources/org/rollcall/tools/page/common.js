'use strict';

// What all figures share. Users' text goes only through text() and setText(), and every style is an attribute, so that it is exported too.

const INK = '#1d2733';
const RULE = '#e6eaee';
const LINE_HEIGHT = 18;
const LETTER_WIDTH = 7.4;
const MARK_WIDTH = 28;

/** Four digits, or as many as keep a value that is not quite 1 or 100 from looking perfect. */
function formatNumber(value) {
    if (Math.abs(value) >= 1000) {
        return d3.format(',.0f')(value);
    }
    const digits = d3.range(4, 17).find(count => ![1, 100].some(whole => value < whole * (1 - 1e-12) && Number(value.toPrecision(count)) === whole));
    return d3.format(`.${digits}~g`)(value);
}

const percentOf = share => share === null ? '' : `${Math.floor(1000 * share + 1e-9) / 10} %`;
const clamp = (index, count) => Math.max(0, Math.min(count - 1, index));

/** These two touch only what has changed, since a browser draws again whatever is touched. */
function setAttributes(node, attributes) {
    for (const [name, value] of Object.entries(attributes)) {
        if (node.getAttribute(name) !== String(value)) {
            node.setAttribute(name, value);
        }
    }
}

function setText(node, text) {
    if (node.textContent !== text) {
        node.textContent = text;
    }
}

/** Names mostly differ at their ends, so it is the middle that goes. */
const shorten = (text, letters) => text.length <= Math.max(letters, 3) ? text
    : text.slice(0, Math.ceil(letters / 3)) + '\u2026' + text.slice(text.length - Math.floor(2 * letters / 3) + 1);

/**
 * Adds a captioned figure, and draws it anew whenever its width changes. The title may be a function.
 * Given keys, it takes the focus. Given a savedWidth, it is drawn again at that width to be saved.
 */
function addFigure(parent, title, draw, {buttons = {}, controls, keys, savedWidth} = {}) {
    const titleNow = typeof title === 'function' ? title : () => title;
    const figure = parent.append('figure');
    const caption = figure.append('figcaption');
    const heading = caption.append('b');
    if (controls) {
        caption.append(() => controls.node());
    }
    const canvas = figure.append('div').attr('class', 'canvas');
    const drawAt = width => {
        const svg = canvas.append('svg').attr('width', width).attr('role', 'img').attr('aria-label', titleNow())
            .attr('font-family', 'Helvetica, Arial, sans-serif').attr('font-size', 12).attr('fill', INK);
        return svg.attr('height', draw(svg, width));
    };
    const save = () => saveSvg(savedWidth ? drawAt(savedWidth) : canvas.select('svg').clone(true), titleNow());
    Object.entries({...buttons, SVG: save}).forEach(([label, action]) => caption.append('button').text(label).on('click', action));
    if (keys) {
        canvas.attr('tabindex', 0).attr('role', 'application').on('keydown', event => {
            if (Object.hasOwn(keys, event.key) && !event.ctrlKey && !event.metaKey && !event.altKey) {
                event.preventDefault();
                keys[event.key]();
            }
        });
    }
    let drawnWidth = 0;
    const redraw = () => {
        drawnWidth = figure.node().clientWidth;
        heading.text(titleNow());
        canvas.attr('aria-label', keys ? titleNow() : null);
        const old = canvas.select('svg');
        drawAt(drawnWidth);
        old.remove();
    };
    addEventListener('resize', () => figure.node().clientWidth !== drawnWidth && redraw());
    // Only once the whole page is there is it known whether a scroll bar takes some of the width.
    addEventListener('load', () => figure.node().clientWidth !== drawnWidth && redraw());
    redraw();
    return {redraw, node: figure.node(), focus: () => canvas.node().focus({preventScroll: true})};
}

/** A place for a figure, and beside it a panel of details that stays in view. */
function addInspector(parent, name, detailsId, hint) {
    const section = parent.append('div').attr('class', `inspector ${name}`);
    const main = section.append('div');
    const details = section.append('div').attr('id', detailsId).attr('class', 'details').attr('aria-live', 'polite').text(hint);
    const show = mark => [details.node(), mark].forEach(node => node?.scrollIntoView({block: 'nearest'}));
    return {main, details, show};
}

/** Gives a drawing its title and a white ground, since it will stand alone; saves it; and takes it off the page. */
function saveSvg(svg, title) {
    const MARGIN = 6;
    const [width, height] = ['width', 'height'].map(name => Number(svg.attr(name)));
    const heading = svg.append('g').attr('font-weight', 'bold').attr('font-size', 13);
    const above = LINE_HEIGHT * addWrapped(heading, title, width, 0, 'start') + MARGIN;
    heading.attr('transform', `translate(0,${14 - above})`);
    const box = [-MARGIN, -MARGIN - above, width + 2 * MARGIN, height + above + 2 * MARGIN];
    svg.insert('rect', ':first-child').attr('x', box[0]).attr('y', box[1]).attr('width', box[2]).attr('height', box[3]).attr('fill', '#fff');
    svg.insert('title', ':first-child').text(title);
    svg.attr('style', null).attr('viewBox', box.join(' ')).attr('width', box[2]).attr('height', box[3]).remove();
    const link = document.createElement('a');
    link.href = 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(new XMLSerializer().serializeToString(svg.node()));
    link.download = title.toLowerCase().replace(/[^\p{L}\p{N}]+/gu, '-').replace(/^-|-$/g, '') + '.svg';
    link.click();
}

/** Breaks text into lines that fit a width, from a height of 0 down. Returns how many there are. */
function addWrapped(parent, text, width, x, anchor) {
    const lines = [];
    for (const word of text.split(' ')) {
        const last = lines.at(-1);
        const before = last?.text();
        if (!last || last.text(`${before} ${word}`).node().getComputedTextLength() > width) {
            last?.text(before);
            lines.push(addLabel(parent, word, x, LINE_HEIGHT * lines.length, anchor));
        }
    }
    return lines.length;
}

/** Along the left edge, in smaller letters if it is long. */
function addUprightLabel(svg, text, middle, room) {
    const label = addLabel(svg, text, 0, 0, 'middle').attr('transform', `translate(12,${middle}) rotate(-90)`);
    label.attr('font-size', Math.min(12, 12 * room / label.node().getComputedTextLength()));
}

const outlined = label => label.attr('stroke', '#fff').attr('stroke-width', 3).attr('paint-order', 'stroke');

/** Lays entries of {label, mark} out in rows from a height, and returns the height below them. */
function addLegend(svg, entries, width, top, onHover = () => {}) {
    let x = 0;
    let y = top + 12;
    for (const entry of entries) {
        const label = shorten(entry.label, Math.floor((width - 30) / LETTER_WIDTH));
        const item = svg.append('g').on('mouseenter', () => onHover(entry)).on('mouseleave', () => onHover(null));
        entry.mark(item);
        const room = MARK_WIDTH + 20 + item.append('text').attr('x', MARK_WIDTH + 5).attr('dy', '0.35em').text(label).node().getComputedTextLength();
        if (x > 0 && x + room > width) {
            x = 0;
            y += LINE_HEIGHT;
        }
        item.attr('transform', `translate(${x},${y})`);
        x += room;
    }
    return entries.length === 0 ? top : y + 12;
}

const swatch = (colour, height = 12) => item =>
    item.append('rect').attr('y', -height / 2).attr('width', MARK_WIDTH).attr('height', height).attr('fill', colour)
        .attr('stroke', height >= 10 ? INK : null).attr('stroke-width', 0.4);

/** An axis whose ticks reach across the plot as faint rules. */
function addAxis(parent, axis, x, y, reach) {
    const group = parent.append('g').attr('transform', `translate(${x},${y})`).call(axis.tickSize(-reach).tickPadding(6))
        .attr('font-size', 11).attr('font-family', null).attr('color', INK);
    group.select('.domain').remove();
    group.selectAll('line').attr('stroke', RULE);
    return group;
}

const addLabel = (svg, text, x, y, anchor) => svg.append('text').attr('x', x).attr('y', y).attr('text-anchor', anchor).text(text);
