// prints: 0/0:# 2/0:# 0/0:# 2/0:# 0/0:#
// intended: 0/0:### 2/0:##
import { MessageChannel, receiveMessageOnPort } from 'node:worker_threads';

const { port1: page, port2: painter } = new MessageChannel();

function collect(clicks) {
  const heat = new Map(); // BUG
  for (const [x, y] of clicks) {
    const square = { col: Math.floor(x / 100), row: Math.floor(y / 100) };
    heat.set(square, (heat.get(square) ?? 0) + 1); // BUG
  }
  page.postMessage({ type: 'paint', heat });
}

function paint() {
  const { message } = receiveMessageOnPort(painter);
  const strokes = [];
  for (const [{ col, row }, clicks] of message.heat) {
    strokes.push(`${col}/${row}:${'#'.repeat(clicks)}`);
  }
  return strokes.join(' ');
}

collect([[10, 20], [250, 30], [90, 99], [201, 0], [5, 5]]);
console.log(paint());
page.close();
