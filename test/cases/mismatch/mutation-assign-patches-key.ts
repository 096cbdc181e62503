// prints: open tabs: 1
// intended: open tabs: 0
import { HashSet } from "@esfx/collections-hashset";
import { Equaler } from "@esfx/equatable";

interface Tab { path: string; scroll: number }

const byPath: Equaler<Tab> = {
  equals: (a, b) => a.path === b.path,
  hash: (tab) => Equaler.defaultEqualer.hash(tab.path),
};

class Editor {
  readonly tabs = new HashSet<Tab>(byPath); // BUG

  open(path: string): Tab {
    const tab = { path, scroll: 0 };
    this.tabs.add(tab); // BUG
    return tab;
  }

  saveAs(tab: Tab, path: string): void {
    Object.assign(tab, { path }); // BUG
  }
}

const editor = new Editor();
const tab = editor.open("untitled");
editor.saveAs(tab, "notes.md"); // BUG
editor.tabs.delete(tab); // BUG
console.log(`open tabs: ${editor.tabs.size}`);
