// prints: 1 2
// correct because: the retry count belongs to one request's URL object, not to its address
const attempts = new WeakMap<URL, number>();

function send(target: URL, failures: number): number {
  const attempt = (attempts.get(target) ?? 0) + 1;
  attempts.set(target, attempt);
  return attempt > failures ? attempt : send(target, failures);
}

const endpoint = () => new URL("/ping", "https://status.example");
console.log(send(endpoint(), 0), send(endpoint(), 1));
