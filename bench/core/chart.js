import { contenders } from './contenders.js';

const PANELS = [
  { measure: 'grid', title: 'Grid search, per cell' },
  { measure: 'add', title: 'Add' },
  { measure: 'hit', title: 'Hit' },
  { measure: 'miss', title: 'Miss' },
];
const GROUPS = [
  { title: 'Mutable', members: ['struct', 'structural', 'template', 'json', 'esfx', 'thing'] },
  { title: 'Persistent', members: ['champ', 'champStructural', 'hamt', 'immutable', 'effect'] },
];
const LABEL_WIDTH = 250;
const PANEL_WIDTH = 170;
const BAR_WIDTH = 115;
const ROW_HEIGHT = 22;

const text = (x, y, content, attributes = '') => `<text x="${x}" y="${y}"${attributes}>${content}</text>`;

/** Bars for 100,000 points. Each group's panel has its own scale, which starts at zero. */
export function chart(results) {
  const parts = [
    text(12, 24, '100,000 { x, y } keys: nanoseconds per operation. Shorter is faster.', ' font-size="15"'),
  ];
  let top = 34;
  for (const { title, members } of GROUPS) {
    top += ROW_HEIGHT + 6;
    const yOf = (row) => top + (row + 1) * ROW_HEIGHT;
    parts.push(text(12, top, title, ' font-weight="bold"'));
    parts.push(...members.map((member, row) => text(12, yOf(row), contenders[member].label.replace(/[*`]/g, ''))));

    PANELS.forEach((panel, column) => {
      const x = LABEL_WIDTH + column * PANEL_WIDTH;
      const medians = members.map((member) => results.median(member, 'point', 100_000, panel.measure));
      parts.push(text(x, top, panel.title, ' font-weight="bold"'));
      medians.forEach((median, row) => {
        const width = Math.round((median / Math.max(...medians)) * BAR_WIDTH);
        const colour = contenders[members[row]].label.startsWith('**') ? '#0b62c4' : '#a9b2bc';
        parts.push(`<rect x="${x}" y="${yOf(row) - 12}" width="${width}" height="15" fill="${colour}"/>`);
        parts.push(text(x + width + 5, yOf(row), Math.round(median).toLocaleString('en-US')));
      });
    });
    top += members.length * ROW_HEIGHT + 6;
  }

  const size = `${LABEL_WIDTH + PANELS.length * PANEL_WIDTH} ${top + 10}`;
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${size}" font-family="sans-serif" font-size="12" fill="#1f2328">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...parts,
    '</svg>\n',
  ].join('\n');
}
