// prints: alive
// intended: bitten
class Snake {
  body = [{ x: 2, y: 2 }, { x: 2, y: 3 }, { x: 3, y: 3 }, { x: 3, y: 2 }, { x: 3, y: 1 }]; // BUG
  bitten = false;

  move(dx, dy) {
    const head = { x: this.body[0].x + dx, y: this.body[0].y + dy };
    this.body.pop();
    if (this.body.includes(head)) this.bitten = true; // BUG
    this.body.unshift(head); // BUG
  }
}

const snake = new Snake();
snake.move(1, 0); // BUG
console.log(snake.bitten ? "bitten" : "alive");
