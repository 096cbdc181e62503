// prints: phone 1-0,1-0,2-0,2-0; laptop 1-0,2-0
// intended: phone 1-0; laptop 1-0,2-0
class Client {
  readonly inbox: string[] = [];
  send(text: string): void {
    this.inbox.push(text);
  }
}

class Hub {
  private subscriptions = new Set<{ client: Client; topic: string }>(); // BUG

  subscribe(client: Client, topic: string): void {
    if (!this.subscriptions.has({ client, topic })) this.subscriptions.add({ client, topic }); // BUG
  }

  unsubscribe(client: Client, topic: string): void {
    this.subscriptions.delete({ client, topic }); // BUG
  }

  publish(topic: string, text: string): void {
    for (const sub of this.subscriptions) if (sub.topic === topic) sub.client.send(text);
  }
}

const hub = new Hub();
const phone = new Client();
const laptop = new Client();
hub.subscribe(phone, 'scores');
hub.subscribe(laptop, 'scores');
hub.subscribe(phone, 'scores');
hub.publish('scores', '1-0');
hub.unsubscribe(phone, 'scores');
hub.publish('scores', '2-0');
console.log(`phone ${phone.inbox}; laptop ${laptop.inbox}`);
