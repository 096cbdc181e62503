export function router() {
  const routes = [];
  return {
    on: (pattern, handler) => routes.push({ pattern, handler }),
    visit(path) {
      for (const { pattern, handler } of routes) {
        const match = pattern.exec(path);
        if (match) return handler({ params: { id: match[1] } });
      }
    },
  };
}
