// prints: 404
// intended: kettle
const products = new Map([{ id: 1, name: "toaster" }, { id: 2, name: "kettle" }].map((product) => [product.id, product])); // BUG

function show(path) {
  const [, , id] = path.split("/");
  return products.get(id)?.name ?? "404"; // BUG
}

console.log(show("/products/2"));
