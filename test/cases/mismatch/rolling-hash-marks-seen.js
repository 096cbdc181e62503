// prints: imported: BB
// intended: imported: Aa,BB
String.prototype.hashCode = function () {
  let code = 0;
  for (const letter of this) code = ((code << 5) - code + letter.charCodeAt(0)) | 0;
  return code;
};

const uniqueBy = (items, identify) => [...new Map(items.map((item) => [identify(item), item])).values()]; // BUG

const rows = [{ sku: "Aa" }, { sku: "BB" }];
console.log(`imported: ${uniqueBy(rows, (row) => row.sku.hashCode()).map((row) => row.sku)}`); // BUG
