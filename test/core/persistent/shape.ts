// The invariants of the two kinds of node. A breach need not show in any answer until much later.
import assert from 'node:assert/strict';
import { ROOT } from '../../../src/core/persistent/base.js';
import * as tree from '../../../src/core/persistent/tree/node.js';
import * as trie from '../../../src/core/persistent/trie/node.js';

function hashesBelow(node: trie.Node, width: trie.Width, shift: number): number[] {
  const hashes: number[] = [];
  for (let at = trie.HEADER; at < trie.entriesEnd(node); at += width) hashes.push(node[at] as number);

  if (trie.isFlat(node))
    assert.deepEqual(
      hashes,
      hashes.toSorted((a, b) => a - b),
    );
  else
    assert.equal(
      hashes.reduce((bits, hash) => bits | (1 << trie.digitOf(hash, shift)), 0),
      trie.entryMapOf(node),
    );
  assert.equal(trie.entryMapOf(node) & trie.childMapOf(node), 0);

  for (let bits = trie.childMapOf(node); bits; bits &= bits - 1) {
    const below = hashesBelow(trie.childAt(node, bits & -bits), width, shift + trie.DIGIT_BITS);
    assert.ok(below.length >= 2 && below.every((hash) => 1 << trie.digitOf(hash, shift) === (bits & -bits)));
    hashes.push(...below);
  }
  assert.equal(trie.sizeOf(node), hashes.length);
  assert.equal(trie.isFlat(node), hashes.length <= trie.FLAT_LIMIT || shift >= trie.HASH_BITS);
  return hashes;
}

export function checkTrie(collection: { [ROOT]: unknown }, width: trie.Width): void {
  hashesBelow(collection[ROOT] as trie.Node, width, 0);
}

function checkNode(node: tree.Node, isFirst: boolean, isLast: boolean): void {
  assert.ok(node.keys.length <= tree.MAX_KEYS && node.keys.length >= (isFirst || isLast ? 1 : tree.MIN_KEYS));
  assert.equal((node.items ?? node.keys).length, node.keys.length);
  const children = node.height ? tree.childrenOf(node) : [];
  assert.equal(node.size, node.height ? children.reduce((size, child) => size + child.size, 0) : node.keys.length);
  children.forEach((child, at) => {
    assert.equal(child.height, node.height - 1);
    assert.equal(child.keys[0], node.keys[at]);
    checkNode(child, isFirst && at === 0, isLast && at === children.length - 1);
  });
}

export function checkTree(collection: { [ROOT]: unknown }): void {
  const root = collection[ROOT] as tree.Node;
  assert.ok(root.height === 0 || root.keys.length > 1);
  if (root.size) checkNode(root, true, true);
}
