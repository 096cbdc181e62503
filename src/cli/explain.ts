import fs from 'node:fs';
import path from 'node:path';
import { unknownName } from '../engine/spelling.js';
import { NAMESPACE } from '../plugin/presets.js';
import { packageRoot } from '../project/installation.js';

/** A rule's page, as `--explain` prints it. */
export function explain(ruleId: string): string {
  const folder = path.join(packageRoot, 'docs', 'rules');
  const prefix = ruleId.startsWith(`${NAMESPACE}/`) ? `${NAMESPACE}/` : '';
  const known = fs.readdirSync(folder).map((page) => prefix + path.basename(page, '.md'));
  if (!known.includes(ruleId)) throw unknownName('rule', ruleId, known);
  const page = fs.readFileSync(path.join(folder, `${ruleId.slice(prefix.length)}.md`), 'utf8');
  return page.replace(/^<!--.*-->\n+/gm, '');
}
