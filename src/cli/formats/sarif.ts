import { existsSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import type * as Sarif from 'sarif';
import type { FileEdit, FileResult, Message, Span } from '../../engine/result.js';
import { ruleMetadata, type RuleMetadata } from '../../engine/rule-metadata.js';
import type { FormatContext, Formatter } from './context.js';
import { checkNameOf, isError } from './counts.js';
import { printableJson } from './escape.js';
import { lineHasher } from './fingerprints.js';
import { relativePath, repositoryRoot, uriPath } from './paths.js';

const schema = 'https://json.schemastore.org/sarif-2.1.0.json';
const rootId = '%SRCROOT%';

/** SARIF also has `none`, which GitHub does not accept. */
const levels = { error: 'error', warn: 'warning', off: 'note' } as const;

/** SARIF 2.1.0, for code scanning. */
export const sarif: Formatter = (results, context) => {
  const { cwd, version } = context;
  const root = repositoryRoot(cwd);
  const failures = results.flatMap((result) => notifications(result, root));
  const run: Sarif.Run = {
    tool: { driver: { name: 'hashset-lint', version, semanticVersion: version, rules: ruleMetadata.map(descriptor) } },
    invocations: [{ executionSuccessful: failures.length === 0, toolExecutionNotifications: failures }],
    originalUriBaseIds: { [rootId]: { uri: pathToFileURL(path.join(root, path.sep)).href } },
    columnKind: 'utf16CodeUnits',
    newlineSequences: ['\r\n', '\n', '\r', '\u2028', '\u2029'],
    // Silenced reports are left out: GitHub ignores SARIF's `suppressions`, and would raise an alert for each.
    results: results.flatMap((result) => sarifResults(result, root, context)),
  };
  return `${printableJson({ $schema: schema, version: '2.1.0', runs: [run] } satisfies Sarif.Log)}\n`;
};

function descriptor(rule: RuleMetadata): Sarif.ReportingDescriptor {
  // The page goes into the log, because whoever reads the log cannot open a file on the machine that wrote it.
  const page = fileURLToPath(rule.url);
  const text = rule.description;
  return {
    id: rule.id,
    name: rule.name.replace(/(?:^|-)(.)/g, (_, letter: string) => letter.toUpperCase()),
    shortDescription: { text },
    fullDescription: { text },
    help: { text, ...(existsSync(page) && { markdown: withoutRelativeLinks(readFileSync(page, 'utf8')) }) },
    defaultConfiguration: { enabled: rule.recommended !== 'off', level: levels[rule.recommended] },
    properties: { tags: [rule.type === 'problem' ? 'correctness' : 'maintainability'] },
  };
}

/** `[the others](../libraries.md)` would lead nowhere, so its text alone stays. Code is left as it is. */
function withoutRelativeLinks(markdown: string): string {
  const codeOrLink = /^```[^]*?^```|`[^`\n]*`|\[([^[\]]*)\]\((?!https?:)[^)]*\)/gm;
  return markdown.replace(codeOrLink, (whole, text?: string) => text ?? whole);
}

/** A file that could not be linted is a fact about the run, not a finding of a rule. */
function notifications({ filePath, messages }: FileResult, root: string): Sarif.Notification[] {
  return messages
    .filter((message) => message.fatal)
    .map((message) => ({
      level: 'error',
      message: plainText(message.message),
      locations: [location(filePath, message, root)],
    }));
}

function sarifResults({ filePath, messages }: FileResult, root: string, context: FormatContext): Sarif.Result[] {
  const findings = messages.filter((message) => !message.fatal);
  if (findings.length === 0) return [];
  const hashOf = lineHasher((context.hasByteOrderMark(filePath) ? '\ufeff' : '') + (context.sourceOf(filePath) ?? ''));
  return findings.map((message) => ({
    ...sarifResult(filePath, message, root),
    partialFingerprints: { primaryLocationLineHash: hashOf(message.line) },
  }));
}

function sarifResult(filePath: string, message: Message, root: string): Sarif.Result {
  const offers = [{ desc: 'Apply the automatic fix', edits: message.edits }, ...message.suggestions];
  const fixes = offers.filter(({ edits }) => edits.length > 0).map(({ desc, edits }) => fix(desc, edits, root));
  const relatedLocations = message.related.map((end, index) => ({
    id: index + 1,
    ...location(end.filePath, end, root),
    message: plainText(end.message),
  }));
  const ruleIndex = ruleMetadata.findIndex((rule) => rule.id === message.ruleId);
  return {
    ruleId: checkNameOf(message),
    ...(ruleIndex >= 0 && { ruleIndex }),
    level: isError(message) ? 'error' : 'warning',
    message: plainText(message.message),
    locations: [location(filePath, message, root)],
    ...(relatedLocations.length > 0 && { relatedLocations }),
    ...(fixes.length > 0 && { fixes }),
  };
}

function fix(description: string, edits: readonly FileEdit[], root: string): Sarif.Fix {
  const files = new Set(edits.map((edit) => edit.filePath));
  return {
    description: plainText(description),
    artifactChanges: Array.from(files, (filePath) => ({
      artifactLocation: artifact(filePath, root),
      replacements: edits
        .filter((edit) => edit.filePath === filePath)
        .map((edit) => ({ deletedRegion: region(edit), insertedContent: { text: edit.text } })),
    })),
  };
}

function location(filePath: string, span: Span, root: string): Sarif.Location {
  return { physicalLocation: { artifactLocation: artifact(filePath, root), region: region(span) } };
}

function artifact(filePath: string, root: string): Sarif.ArtifactLocation {
  const relative = relativePath(root, filePath);
  if (relative.startsWith('../') || path.isAbsolute(relative)) return { uri: pathToFileURL(filePath).href };
  return { uri: uriPath(relative), uriBaseId: rootId };
}

function region({ line, column, endLine, endColumn }: Span): Sarif.Region {
  return { startLine: line, startColumn: column, endLine, endColumn };
}

/** In a SARIF message `[text](target)` is a link and `{0}` a placeholder, so quoted code must not read as either. */
function plainText(text: string): Sarif.Message {
  const unlinked = text.includes('](') ? text.replace(/[\\[\]]/g, '\\$&') : text;
  return { text: unlinked.replace(/\{\d+\}/g, '{$&}') };
}
