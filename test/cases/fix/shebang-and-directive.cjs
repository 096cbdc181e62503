// prints: false true
// intended: true true
// fix: always
// starts: #!/usr/bin/env node\n'use strict';
#!/usr/bin/env node
'use strict';

const supported = new Set([['node', 20], ['node', 22]]); // BUG

function strict() {
  return this === undefined;
}
console.log(supported.has(['node', 20]), strict()); // BUG
