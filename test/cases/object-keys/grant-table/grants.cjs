const grants = new Set(); // BUG

exports.allow = function (role, action) {
  grants.add({ role, action }); // BUG
};

exports.can = function (request) {
  return grants.has(request); // BUG
};
