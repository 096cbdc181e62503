// prints: leave\nconfirm: 2 slots became 3\nconfirm: 2 slots became 2
// intended: leave\nleave\nconfirm: 2 slots became 2
import lodash from 'lodash';

function availability(text) {
  const slots = new Set(); // BUG
  for (const entry of text.split(',')) {
    const [day, hour] = entry.trim().split(' ');
    slots.add({ day, hour: Number(hour) }); // BUG
  }
  return slots;
}

function leavePage(saved, edited) {
  const before = availability(saved);
  const after = availability(edited);
  if (lodash.isEqual(before, after)) return 'leave';
  return `confirm: ${before.size} slots became ${after.size}`;
}

const saved = 'Mon 9, Tue 14';
const edits = [
  'Tue 14, Mon 9',
  'Mon 9, Tue 14, Mon 9',
  'Mon 9, Wed 14',
];
for (const edited of edits) console.log(leavePage(saved, edited));
