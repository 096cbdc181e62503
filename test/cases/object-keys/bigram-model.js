// prints: after "to be": nothing
// intended: after "to be": or,that
function Chain() {
  this.followers = new Map(); // BUG
}

Chain.prototype = {
  learn(words) {
    for (let i = 2; i < words.length; i++) {
      const context = words.slice(i - 2, i);
      if (!this.followers.has(context)) this.followers.set(context, []); // BUG
      this.followers.get(context).push(words[i]); // BUG
    }
  },
  predict(text) {
    return this.followers.get(text.split(" ").slice(-2)) ?? ["nothing"]; // BUG
  },
};

const chain = new Chain();
chain.learn("to be or not to be that".split(" "));
console.log(`after "to be": ${chain.predict("to be")}`); // BUG
