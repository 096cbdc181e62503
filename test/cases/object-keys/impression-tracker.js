// prints: impressions sent: 2
// intended: impressions sent: 1
let slot;
const useRef = (initial) => (slot ??= { current: initial });
const useEffect = (effect) => void effect();

let sent = 0;

function Banner({ campaign, position }) {
  const reported = useRef(new Set()); // BUG
  useEffect(() => {
    const impression = { campaign, position };
    if (reported.current.has(impression)) return; // BUG
    reported.current.add(impression); // BUG
    sent++;
  });
  return campaign;
}

Banner({ campaign: "autumn", position: "top" });
Banner({ campaign: "autumn", position: "top" });
console.log(`impressions sent: ${sent}`);
