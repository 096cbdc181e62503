import type { Message } from '../../engine/result.js';
import type { Formatter } from './context.js';
import { checkNameOf, isError } from './counts.js';
import { printableJson } from './escape.js';
import { reportFingerprints } from './fingerprints.js';
import { relativePath, repositoryRoot } from './paths.js';

/** GitLab's code quality report. GitLab shows a description as plain text, and merges entries of one fingerprint. */
export const gitlab: Formatter = (results, context) => {
  const root = repositoryRoot(context.cwd);
  const entries = results.flatMap(({ filePath, messages }) => {
    if (messages.length === 0) return [];
    const path = relativePath(root, filePath);
    const fingerprints = reportFingerprints(path, context.sourceOf(filePath) ?? '', messages);
    return messages.map((message, index) => ({
      description: message.message,
      check_name: checkNameOf(message),
      fingerprint: fingerprints[index],
      severity: severityOf(message),
      location: { path, lines: { begin: message.line, end: message.endLine } },
    }));
  });
  return `${printableJson(entries)}\n`;
};

function severityOf(message: Message): 'critical' | 'major' | 'minor' {
  if (message.fatal) return 'critical';
  return isError(message) ? 'major' : 'minor';
}
