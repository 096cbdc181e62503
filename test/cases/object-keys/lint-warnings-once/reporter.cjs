function Reporter() {
  var self = this;
  self.seen = new Set(); // BUG
  self.lines = [];
  self.warnOnce = function (warning) {
    if (self.seen.has(warning)) return; // BUG
    self.seen.add(warning); // BUG
    self.lines.push(warning.file + ": " + warning.text);
  };
}

module.exports = Reporter;
