// prints: nothing bound
// intended: save
interface Chord { key: string; ctrl: boolean }
interface KeyEvent { key: string; ctrlKey: boolean; repeat: boolean }

class Keymap {
  private bindings?: Map<Chord, string>;

  bind(chord: Chord, command: string): this {
    (this.bindings ??= new Map()).set(chord, command); // BUG
    return this;
  }

  onKeyDown = (event: KeyEvent): string => {
    const pressed = { key: event.key, ctrl: event.ctrlKey } satisfies Chord;
    return this.bindings?.get(pressed) ?? "nothing bound"; // BUG
  };
}

const { onKeyDown } = new Keymap().bind({ key: "s", ctrl: true }, "save"); // BUG
console.log(onKeyDown({ key: "s", ctrlKey: true, repeat: false }));
