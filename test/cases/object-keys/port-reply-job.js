// prints: still pending: 1
// intended: still pending: 0
import { MessageChannel, receiveMessageOnPort } from "node:worker_threads";

const { port1: host, port2: guest } = new MessageChannel();
const pending = new Set(); // BUG

function submit(job) {
  pending.add(job); // BUG
  host.postMessage(job);
}

function work() {
  const { message } = receiveMessageOnPort(guest);
  guest.postMessage({ job: message, pages: 3 });
}

function collect() {
  const { job } = receiveMessageOnPort(host).message;
  pending.delete(job); // BUG
}

submit({ file: "atlas.pdf", dpi: 150 }); // BUG
work();
collect();
host.close();
console.log(`still pending: ${pending.size}`);
