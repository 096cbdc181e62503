// prints: 1 left
function Sessions() {
  this.live = new Map();
}
Sessions.prototype.end = function (token) {
  var self = this;
  self.live.forEach(function (_, key) { // BUG
    if (key === token) self.live.delete(key); // BUG
  });
};

var sessions = new Sessions();
sessions.live.set("t1", 1).set("t2", 2);
sessions.end("t1");
console.log(sessions.live.size + " left");
