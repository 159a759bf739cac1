
// What each member really got, beside what its sender claims.

const MOST_MEMBER_ROWS = 40;
const MOST_UNSORTED_ROWS = 16;
const SORT_MILLIS = 1000;

const CLAIM_MEANINGS = {
    confirmed: 'The member itself acknowledged the message',
    presumed: 'Nobody complained, or another station answered for the member',
    sent: 'The message went on the air, and nothing more is known',
    failed: 'The sender gave up',
};

function addMembers(parent, choose) {
    const card = parent.append('section').attr('class', 'card members');
    const head = card.append('div').attr('class', 'head');
    head.append('h2').text('Members');
    const note = head.append('span').attr('class', 'note');
    const table = card.append('div').attr('class', 'rows').append('table');
    table.append('thead').append('tr').selectAll('th').data([
        ['Name', ''],
        ['Really got', 'Of its latest messages, with those that the sender refused. A message is settled one simulated second after its outcome'],
        ['Claim', 'What the sender of its last message says of it'],
        ['Failed', 'How many of its messages have been claimed as failed'],
    ]).join('th').text(([label]) => label).attr('title', ([, meaning]) => meaning || null);
    const rows = table.append('tbody');
    let [order, sortedAt] = [[], -Infinity];

    function addRow(enter) {
        const row = enter.append('tr').on('click', (_, station) => choose(station.index));
        row.append('td');
        const got = row.append('td').attr('class', 'got');
        got.append('progress').attr('max', 1);
        got.append('span');
        row.append('td').append('span');
        row.append('td').attr('class', 'number');
        return row;
    }

    function fillRow(station) {
        const [name, got, claim, failed] = this.children;
        setAttributes(this, {class: station.isChosen ? 'chosen' : ''});
        setAttributes(name, {title: station.name});
        setText(name, station.name);
        setAttributes(got.firstChild, {value: station.share ?? 0, class: station.share === null ? 'unknown' : ''});
        setText(got.lastChild, station.isOff ? 'off' : percentOf(station.share));
        setAttributes(claim.firstChild, {class: `pill ${station.claim ?? ''}`, title: CLAIM_MEANINGS[station.claim] ?? ''});
        setText(claim.firstChild, station.claim ?? '');
        setText(failed, d3.format(station.failedClaims < 10_000 ? 'd' : '.2~s')(station.failedClaims));
    }

    return {
        update({stations, askedAt}) {
            const members = stations.filter(station => station.share !== null || station.claim || station.groups.length);
            const isSorted = members.length > MOST_UNSORTED_ROWS;
            if (!isSorted || askedAt - sortedAt >= SORT_MILLIS) {
                const worstFirst = () => d3.sort(members, member => !member.isChosen, member => member.claim !== 'failed', member => member.share ?? 1);
                [order, sortedAt] = [(isSorted ? worstFirst() : members).slice(0, MOST_MEMBER_ROWS).map(member => member.index), askedAt];
            }
            rows.selectAll('tr').data(order.map(index => stations[index])).join(addRow).each(fillRow);
            setText(note.node(), members.length === 0 ? 'No message has been for anyone yet.' : isSorted ? `${members.length}, the worst first` : '');
        },
    };
}
