// prints: undefined grid
// intended: ladder grid
// fix: always
// starts: #!/usr/bin/env node
#!/usr/bin/env node
function build(HashMap) {
  const props = new Map; // BUG
  props.set([2, 3], 'ladder') // BUG
  return `${props.get([2, 3])} ${HashMap}` // BUG
}

console.log(build('grid'))
