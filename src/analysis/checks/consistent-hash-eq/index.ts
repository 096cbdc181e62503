/**
 * Finds an equality and a hash that disagree, and hash codes that stand in for the values which they come from.
 *
 *     equals(other) { return other.id === this.id; }
 *     hashCode() { return hash(this.name); }   // equal keys can have different names
 */
export type { Loss } from '../../models/operations.js';
export { printMember } from '../../models/protocols.js';
export { describePath } from '../../symbolic/normal-form.js';
export type { Read } from '../../symbolic/reads.js';
export { placeOf, quote } from '../../syntax/nodes.js';
export { type BrokenContract, brokenContractsIn, type Fault } from './broken-contracts.js';
export { type HashIdentity, hashIdentitiesIn } from '../../collections/hashes/hash-identity.js';
export { type PartialImplementation, partialImplementationsIn } from './partial-implementations.js';
export { type ShallowValue, shallowValuesIn } from './shallow-values.js';
export type { UncoveredRead } from './uncovered-reads.js';
