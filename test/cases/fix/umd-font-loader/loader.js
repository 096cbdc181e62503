/*! font-loader 1.2.0 | MIT */
(function (root, factory) {
	if (typeof module === 'object' && module.exports) module.exports = factory();
	else root.FontLoader = factory();
})(this, function () {
	'use strict';

	var requested = new Set(); // BUG

	return function load(family, weight, inject) {
		var face = { family: family, weight: weight };
		if (requested.has(face)) return; // BUG
		requested.add(face); // BUG
		inject(family + '-' + weight + '.woff2');
	};
});
