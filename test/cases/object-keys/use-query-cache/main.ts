// prints: <p>order 7</p> fetched 2 times
// intended: <p>order 7</p> fetched 1 times
import { useQuery } from "./use-query.js";

let fetches = 0;

function OrderCard(props: { id: number }): string {
  const order = useQuery({ // BUG
    queryKey: ["order", props.id], // BUG
    queryFn: () => ({ id: props.id, attempt: ++fetches }),
  });
  return `<p>order ${order.id}</p>`;
}

OrderCard({ id: 7 });
console.log(`${OrderCard({ id: 7 })} fetched ${fetches} times`);
