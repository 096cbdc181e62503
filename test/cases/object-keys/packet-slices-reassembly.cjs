// prints: streams: 3
// intended: streams: 2
const decode = (packet) => ({ stream: packet.subarray(0, 2), body: packet.subarray(2) });

class Reassembler {
  constructor() {
    Object.assign(this, { parts: new Map() }); // BUG
  }
  accept(packet) {
    const { stream, body } = decode(packet);
    this.parts.set(stream, [...(this.parts.get(stream) || []), body]); // BUG
  }
}

const reassembler = new Reassembler();
for (const hex of ["0001aa", "0002bb", "0001cc"]) reassembler.accept(Buffer.from(hex, "hex"));
console.log("streams: " + reassembler.parts.size);
