// prints: 2
// intended: 1
// fix: always
// starts: #!/usr/bin/env node
#!/usr/bin/env node
const targets = new Set(); // BUG

for (const flag of ['linux-x64', 'linux-x64']) {
  const [os, cpu] = flag.split('-');
  if (!targets.has({ os, cpu })) targets.add({ os, cpu }); // BUG
}
console.log(targets.size);
