// prints: bound 2 times
// intended: bound 1 times
const page = { save: { handlers: [] } };

function $(name) {
  const wrapper = Object.create($.fn);
  wrapper.element = page[name];
  return wrapper;
}
$.fn = {
  onClick(handler) { this.element.handlers.push(handler); },
};

const initialised = new WeakSet(); // BUG
$.fn.tooltip = function () {
  if (initialised.has(this)) return; // BUG
  initialised.add(this); // BUG
  this.onClick(() => "tip");
};

const refresh = () => $("save").tooltip(); // BUG
refresh();
refresh();
console.log(`bound ${page.save.handlers.length} times`);
