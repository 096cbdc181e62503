import fs from 'node:fs';
import { marked } from 'marked';
import type { Log } from 'sarif';
import { describe, expect, test } from 'vitest';
import { lineHasher } from '../../src/cli/formats/fingerprints.js';
import { appendJobSummary } from '../../src/cli/formats/job-summary.js';
import type { Message } from '../../src/engine/result.js';
import { bug, clean, cli, ruleId, UserProject } from '../support/user-project.js';
import { sarifErrors } from './sarif-errors.js';

const lookups = (count: number): string => `{\n${bug}}\n`.repeat(count);

describe('sarif, for GitHub', () => {
  const logOf = (project: UserProject): Log => JSON.parse(project.lint('--format', 'sarif').stdout) as Log;
  const hashesIn = (log: Log) =>
    log.runs[0]?.results?.map((result) => result.partialFingerprints?.primaryLocationLineHash);

  test('describes rules with the levels that GitHub accepts, and with no link that it cannot follow', () => {
    const log = logOf(UserProject.linked({ 'a.js': bug }));
    expect(sarifErrors(log)).toBeNull();
    const rules = log.runs[0]?.tool.driver.rules ?? [];
    expect(new Set(rules.map((rule) => rule.defaultConfiguration?.level))).toEqual(
      new Set(['error', 'warning', 'note']),
    );
    expect(JSON.stringify(rules)).not.toContain('file:/');
    const pages = rules.map((rule) => marked.parse(rule.help?.markdown ?? '')).join('');
    const links = Array.from(pages.matchAll(/ (?:href|src)="([^"]*)"/g), ([, link = '']) => link);
    expect(links).not.toEqual([]);
    expect(links.filter((link) => !link.startsWith('https://'))).toEqual([]);
  });

  test('gives each line a fingerprint, which stays when the code moves', () => {
    const project = UserProject.linked({ 'a.js': lookups(8) });
    const before = hashesIn(logOf(project));
    expect(new Set(before).size).toBe(8);
    project.write('a.js', `// moved\n\n${lookups(8).replaceAll('\n', '\r\n\t')}`);
    expect(hashesIn(logOf(project))).toEqual(before);
  });

  // What `upload-sarif` works out for the same lines.
  test.each([
    ['', 1, 'c129715d7a2bc9a3:1'],
    ['a\r\n b\rc\n\td', 1, '271789c17abda88f:1'],
    ['a\r\n b\rc\n\td', 3, '180aee12dab6264:1'],
  ])('hashes a line of %j as GitHub does', (source, line, hash) => {
    expect(lineHasher(source)(line)).toBe(hash);
  });
});

describe('gitlab', () => {
  interface Entry {
    readonly fingerprint: string;
  }
  const reportOf = (project: UserProject, cwd = '.'): Entry[] =>
    JSON.parse(project.run(cli, ['--format', 'gitlab'], { cwd }).stdout) as Entry[];

  test('has the fields that GitLab needs, with paths from the top of the repository', () => {
    const project = UserProject.linked({
      'app/a.js': bug,
      'app/bad.js': 'new Set(;',
      'app/old/package.json': JSON.stringify({ hashset: { rules: { [ruleId]: 'warn' } } }),
      'app/old/b.js': bug,
    });
    project.git('init');
    const entry = (check_name: string, severity: string, path: string, line: number) => ({
      description: expect.stringMatching(/\w+ \w+/),
      check_name,
      fingerprint: expect.stringMatching(/^[\da-f]{64}$/),
      severity,
      location: { path, lines: { begin: line, end: line } },
    });
    expect(reportOf(project, 'app')).toEqual([
      entry(ruleId, 'major', 'app/a.js', 3),
      entry('hashset-lint', 'critical', 'app/bad.js', 1),
      entry(ruleId, 'minor', 'app/old/b.js', 3),
    ]);
    expect(reportOf(UserProject.linked({ 'a.js': clean }))).toEqual([]);
  });

  test('tells like reports apart, and knows them again when the code moves', () => {
    const project = UserProject.linked({ 'a.js': lookups(2), 'b.js': lookups(2) });
    const fingerprints = () => reportOf(project).map(({ fingerprint }) => fingerprint);
    const before = fingerprints();
    expect(new Set(before).size).toBe(4);
    project.write('a.js', `// moved\n\n${lookups(2)}${clean.replaceAll('seen', 'other')}`);
    expect(fingerprints()).toEqual(before);
  });
});

describe('github', () => {
  const step = (project: UserProject, summary = 'summary.md') => ({
    GITHUB_STEP_SUMMARY: project.path(summary),
    GITHUB_SERVER_URL: 'https://github.example',
    GITHUB_REPOSITORY: 'team/app',
    GITHUB_SHA: 'abc',
  });
  const rowsIn = (summary: string): number => summary.split('<tr><td>').length - 1;

  test('says when GitHub will hide annotations, and lists every report in the job summary', () => {
    const project = UserProject.linked({ 'a b.js': lookups(10), 'summary.md': 'Earlier.' });
    expect(project.lint('--format', 'github').stdout).not.toContain('::notice');

    project.write('a b.js', lookups(11));
    const { status, stdout } = project.run(cli, ['--format', 'github'], { env: step(project) });
    expect(status).toBe(1);
    expect(stdout.match(/^::error /gm)).toHaveLength(11);
    expect(stdout).toMatch(/^::notice .*only ten errors and ten warnings.*11 errors and 0 warnings/m);

    const page = marked.parse(project.read('summary.md'));
    expect(page).toContain('<p>Earlier.</p>\n<h3>hashset-lint: 11 errors, 0 warnings</h3>');
    expect(rowsIn(page)).toBe(11);
    expect(page).toContain('<a href="https://github.example/team/app/blob/abc/a%20b.js#L54">');
  });

  test('writes no summary in another format, and only warns of one that it cannot write', () => {
    const project = UserProject.linked({ 'a.js': clean });
    project.run(cli, [], { env: step(project) });
    expect(fs.existsSync(project.path('summary.md'))).toBe(false);

    const { status, stderr } = project.run(cli, ['--format', 'github'], { env: step(project, 'gone/summary.md') });
    expect(status).toBe(0);
    expect(stderr).toMatch(/^hashset-lint: The job summary could not be written to .*\n$/);
  });

  function summaryOf(name: string, messages: readonly Partial<Message>[], earlier = ''): string {
    const project = new UserProject({ 'summary.md': earlier });
    const span = { line: 1, column: 1, endLine: 1, endColumn: 1 };
    const base: Message = { ruleId, severity: 2, message: '', ...span, related: [], edits: [], suggestions: [] };
    const result = { filePath: project.path(name), messages: messages.map((one) => ({ ...base, ...one })) };
    appendJobSummary([{ ...result, suppressed: [] }], project.root, step(project), expect.unreachable);
    return project.read('summary.md');
  }

  test('keeps a summary within the size that GitHub takes, errors first', () => {
    const warnings = new Array<Partial<Message>>(2000).fill({ severity: 1, message: '語'.repeat(200) });
    const summary = summaryOf('a.js', [...warnings, { message: 'The error.' }], 'x'.repeat(300_000));
    expect(Buffer.byteLength(summary)).toBeLessThanOrEqual(1024 * 1024);
    expect(Buffer.byteLength(summary)).toBeGreaterThan(1020 * 1024);
    expect(summary).toContain('The error.');
    expect(summary).toContain(`leaves out ${2001 - rowsIn(summary)} more`);
  });

  test.each([
    '<img src=x> & <!-- &amp; "><b>',
    '*a* _b_ ~c~ [d](e) ![f](g) \\| h',
    'a\n\n# b\r\n\r\n- c',
    'x`y @team #1 :tada: $z$ https://example.com',
  ])('shows %j in a summary as the text that it is', (text) => {
    const page = marked.parse(summaryOf(`${text.replaceAll('/', '')}.js`, [{ message: `${text} \`${text}\`` }]));
    const tags = new Set(Array.from(page.matchAll(/<\/?([^\s>]+)/g), ([, tag]) => tag));
    expect(tags).toEqual(new Set(['h3', 'table', 'tr', 'th', 'td', 'a', 'code']));
    expect(page.match(/<a [^>]*>/g)).toEqual([expect.stringMatching(/^<a href="https:\/\/github\.example\/[^"]*">$/)]);

    const [, , , problem = ''] = Array.from(page.matchAll(/<td>(.*?)<\/td>/g), ([, cell]) => cell);
    const textOf = (html: string): string =>
      html.replace(/<[^>]*>/g, '').replace(/&#(\d+);/g, (_, code: string) => String.fromCharCode(Number(code)));
    const shown = text.replaceAll('\n', '\\n').replaceAll('\r', '\\r');
    expect(textOf(problem)).toBe(`${shown} ${shown}`);
    expect(textOf(problem.replace(/<code>.*?<\/code>/g, ''))).not.toMatch(/[@#$]\S|:\S/);
  });
});
