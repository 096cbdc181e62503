// prints: bundler: Inter-400.woff2 Inter-700.woff2 Inter-400.woff2\nscript tag: Inter-400.woff2 Inter-700.woff2 Inter-400.woff2
// intended: bundler: Inter-400.woff2 Inter-700.woff2\nscript tag: Inter-400.woff2 Inter-700.woff2
const fs = require('fs');
const vm = require('vm');

function exercise(load) {
  const links = [];
  for (const weight of [400, 700, 400]) load('Inter', weight, (href) => links.push(href));
  return links.join(' ');
}

const window = {};
vm.runInNewContext(fs.readFileSync(require.resolve('./loader.js'), 'utf8'), window);
console.log('bundler:', exercise(require('./loader.js')));
console.log('script tag:', exercise(window.FontLoader));
