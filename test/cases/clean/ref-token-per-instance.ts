// prints: locked=true locked=true locked=false
// correct because: each dialog owns one empty token, and the tokens must stay apart
function useRef<T>(initial: T): { current: T } {
  return { current: initial };
}

const scrollLocks = new Set<object>();

function useScrollLock(): () => void {
  const token = useRef({});
  scrollLocks.add(token.current);
  return () => void scrollLocks.delete(token.current);
}

const states: string[] = [];
const note = () => states.push(`locked=${scrollLocks.size > 0}`);
const closeOuter = useScrollLock();
const closeInner = useScrollLock();
note();
closeInner();
note();
closeOuter();
note();
console.log(states.join(" "));
