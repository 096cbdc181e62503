// prints: png viewer, any image, download
// correct because: the table holds exact types and wildcards, and the lookup tries each in turn
const viewers = new Map();
const register = (pattern, viewer) => viewers.set(pattern.toLowerCase(), viewer);
register("image/PNG", "png viewer");
register("image/*", "any image");

function viewerFor(header) {
  const [type, subtype] = header.toLowerCase().split("/");
  return viewers.get(`${type}/${subtype}`) ?? viewers.get(`${type}/*`) ?? "download";
}

console.log(["Image/png", "image/gif", "text/csv"].map(viewerFor).join(", "));
