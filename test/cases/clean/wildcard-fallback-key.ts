// prints: exact any none
// correct because: a route is stored under its method, and "*" is a method that the reader falls back to
const routes = new Map<string, string>();

function on(method: string, path: string, name: string): void {
  routes.set(`${method} ${path}`, name);
}

function match(method: string, path: string): string {
  return routes.get(`${method} ${path}`) ?? routes.get(`* ${path}`) ?? "none";
}

on("GET", "/health", "exact");
on("*", "/health", "any");
console.log(match("GET", "/health"), match("PUT", "/health"), match("GET", "/"));
