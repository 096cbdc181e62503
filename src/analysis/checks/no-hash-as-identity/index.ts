/**
 * Hash codes that stand in for their values, where the code is known only by its arithmetic or the table only by its
 * methods. What is proven belongs to `consistent-hash-eq`.
 *
 *     for (const char of text) code = (code * 31 + char.charCodeAt(0)) | 0;
 *     if (inserted.has(code)) return;   // probable: another text may have this code
 */
import type ts from 'typescript';
import type { Analysis } from '../../collections/analysis.js';
import { hashIdentitiesIn, type HashIdentity } from '../../collections/hashes/hash-identity.js';

export function probableHashIdentitiesIn(analysis: Analysis, file: ts.SourceFile): HashIdentity[] {
  return hashIdentitiesIn(analysis, file).filter(({ level }) => level === 'probable');
}
