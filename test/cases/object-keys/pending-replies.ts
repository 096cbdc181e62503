// prints: unanswered: 1
// intended: unanswered: 0
import { EventEmitter } from "node:events";

type CallId = { node: string; sequence: number };

class RpcClient extends EventEmitter {
  readonly pending = new Map<CallId, string>(); // BUG

  constructor() {
    super();
    this.on("reply", (text: string) => {
      const { id } = JSON.parse(text) as { id: CallId };
      this.pending.delete(id); // BUG
    });
  }

  call(method: string, sequence: number): string {
    const id = { node: "n1", sequence };
    this.pending.set(id, method); // BUG
    return JSON.stringify({ id });
  }
}

const client = new RpcClient();
client.emit("reply", client.call("ping", 1));
console.log(`unanswered: ${client.pending.size}`);
