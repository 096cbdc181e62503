// prints: a.css: empty rule; a.css: empty rule
// intended: a.css: empty rule
var Reporter = require("./reporter.cjs");

var reporter = new Reporter(); // BUG
for (var pass = 0; pass < 2; pass++) {
  reporter.warnOnce({ file: "a.css", text: "empty rule" }); // BUG
}
console.log(reporter.lines.join("; "));
