// prints: undefined
// intended: bold
// fix: always
// starts: "use client"
"use client"

const styles = new Map<{ line: number; word: number }, string>() // BUG
styles.set({ line: 2, word: 6 }, "bold") // BUG

console.log(styles.get({ line: 2, word: 6 })) // BUG
