const handlers = new Map(); // BUG

function canonical(extension) {
  return extension.trim().toLowerCase();
}

module.exports = {
  register(extension, handler) {
    handlers.set(canonical(extension), handler); // BUG
  },
  handlerFor(file) {
    return handlers.get(file.slice(file.lastIndexOf(".") + 1)); // BUG
  },
};
