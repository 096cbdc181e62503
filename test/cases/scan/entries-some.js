// prints: true false
function hasHeader(headers, wanted) {
  return Array.from(headers).some(([name]) => name === wanted); // BUG
}

const headers = new Map([["accept", "text/html"], ["host", "site.example"]]);
console.log(hasHeader(headers, "host"), hasHeader(headers, "cookie"));
