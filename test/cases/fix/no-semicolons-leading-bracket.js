// prints: yes 2
// once: counts the shelves
const shelves = new Set(['top', 'low'])
let answer = 'no'
const spare = null
;[...(spare ?? shelves)].includes('low') && (answer = 'yes') // BUG
const count = [/* counts the shelves */ ...shelves].length // BUG
console.log(answer, count)
