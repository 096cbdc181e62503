// prints: beep beep\n{"theme":"dark","shortcuts":{"$map":[[{"key":"s","ctrl":true},"save"],[{"key":"p","ctrl":true},"print"],[{"key":"p","ctrl":true},"palette"]]}}
// intended: palette beep\n{"theme":"dark","shortcuts":{"$map":[[{"key":"s","ctrl":true},"save"],[{"key":"p","ctrl":true},"palette"]]}}
function replacer(_key, value) {
  if (value instanceof Map) return { $map: [...value] };
  if (value instanceof Set) return { $set: [...value] };
  return value;
}

const settings = {
  theme: 'dark',
  shortcuts: new Map(), // BUG
};

function bind(key, ctrl, command) {
  settings.shortcuts.set({ key, ctrl }, command); // BUG
}

function press(key, ctrl) {
  return settings.shortcuts.get({ key, ctrl }) ?? 'beep'; // BUG
}

bind('s', true, 'save');
bind('p', true, 'print');
bind('p', true, 'palette');

console.log(press('p', true), press('p', false));
console.log(JSON.stringify(settings, replacer));
