// prints: red,green,blue
const swatches = [{ colours: ["red", "green"] }, { colours: ["green", "blue", "red"] }];

function palette(groups: { colours: string[] }[]): string[] {
  return groups // BUG
    .flatMap((group) => group.colours) // BUG
    .reduce<string[]>((kept, colour) => (~kept.indexOf(colour) ? kept : kept.concat(colour)), []); // BUG
}

console.log(palette(swatches).join());
