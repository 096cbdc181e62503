// prints: dark
import { Flags } from "./flags.js";

function theme(flags: Flags): string {
  return [...flags.enabled].some((flag) => flag === "night-mode") ? "dark" : "light"; // BUG
}

console.log(theme(new Flags().enable("beta").enable("night-mode")));
