// prints: true false
// correct because: the test is a prefix match, which has() cannot do
const publicRoots = new Set(["/assets/", "/docs/"]);

function isPublic(path: string): boolean {
  return [...publicRoots].some((root) => path.startsWith(root));
}

console.log(isPublic("/docs/intro"), isPublic("/admin"));
