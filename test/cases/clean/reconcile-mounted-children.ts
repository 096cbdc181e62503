// prints: mounted 1, unmounted 1
// correct because: the diff asks which instances came and went, and a replaced widget has to be remounted
class Widget {
  constructor(readonly kind: string) {}
  equals(other: Widget) { return this.kind === other.kind; }
}

function reconcile(before: Widget[], after: Widget[]): string {
  const [old, next] = [new Set(before), new Set(after)];
  const mounted = after.filter((widget) => !old.has(widget));
  const unmounted = before.filter((widget) => !next.has(widget));
  return `mounted ${mounted.length}, unmounted ${unmounted.length}`;
}

const restart = (widgets: Widget[], at: number) => widgets.with(at, new Widget(widgets[at].kind));
const panel = [new Widget("clock"), new Widget("video")];
console.log(reconcile(panel, restart(panel, 1)));
