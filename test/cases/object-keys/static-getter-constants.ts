// prints: 0 0
// intended: 2 9
class Priority {
  private constructor(readonly name: string) {}
  static get Low() { return new Priority("low"); }
  static get High() { return new Priority("high"); }
}

namespace Scheduling {
  const weights = new Map<Priority, number>().set(Priority.Low, 2).set(Priority.High, 9); // BUG
  export const weigh = ({ priority = Priority.Low }: { priority?: Priority }) => weights.get(priority) ?? 0; // BUG
}

console.log(Scheduling.weigh({}), Scheduling.weigh({ priority: Priority.High })); // BUG
