import { expect, test } from 'vitest';
import { rules } from '../../rules/index.js';
import { readSettings } from '../../src/engine/settings.js';
import { Files } from '../../src/project/files.js';
import { bug, ruleId, UserProject } from '../support/user-project.js';
import { engineIn, namesIn } from './places.js';

const withSettings = (hashset: unknown, files = {}) =>
  new UserProject({ 'package.json': JSON.stringify({ type: 'module', hashset }), 'a.js': bug, ...files });

test.each([
  [{ ignore: [] }, 'unknown setting "ignore". Did you mean "ignores"?'],
  [{ colour: true }, 'unknown setting "colour". Choose from preset, rules, ignores, importFrom.'],
  [{ preset: 'strikt' }, 'unknown preset "strikt". Did you mean "strict"?'],
  [{ rules: { 'no-native-objects-keys': 'off' } }, 'Did you mean "no-native-object-keys"?'],
  [{ rules: { [ruleId]: 'warning' } }, 'must be "off", "warn" or "error", not "warning"'],
  [{ rules: { [ruleId]: ['error', { likley: true }] } }, 'option "likley". Did you mean "likely"?'],
  [{ rules: { [ruleId]: ['error', { likely: 'yes' }] } }, '"likely" must be true or false'],
  [{ rules: [] }, '"rules" must be an object'],
  [{ ignores: 'dist' }, '"ignores" must be a list'],
  [{ importFrom: '' }, '"importFrom" must be the name of a module'],
  ['strict', 'the settings must be an object'],
])('the settings %j are refused by name', (settings, message) => {
  const project = withSettings(settings);
  const run = () => engineIn(project).findFiles(['.']);
  expect(run).toThrow(message);
  expect(run).toThrow(project.path('package.json'));
});

test('a package.json that is not JSON is named', () => {
  expect(() => engineIn(new UserProject({ 'package.json': '{', 'a.js': '' })).lintFile('a.js')).toThrow(
    'package.json is not valid JSON',
  );
});

test('the nearest package.json that has settings decides', () => {
  const project = withSettings(
    { rules: { [ruleId]: 'warn' } },
    { 'plain/package.json': '{}', 'plain/a.js': bug, 'own/package.json': '{ "hashset": {} }', 'own/a.js': bug },
  );
  const engine = engineIn(project);
  expect(['a.js', 'plain/a.js', 'own/a.js'].map((name) => engine.lintFile(name).messages[0]?.severity)).toEqual([
    1, 1, 2,
  ]);
});

test("--preset replaces the settings' preset, and a severity alone keeps the preset's options", () => {
  const { root } = withSettings({ preset: 'recommended', rules: { [ruleId]: 1 } });
  const settings = readSettings(new Files(), root, 'strict').rules;
  for (const rule of rules) {
    const isOverridden = ruleId.endsWith(rule.name);
    expect(settings.get(rule)).toMatchObject(
      isOverridden ? { severity: 'warn', options: { likely: true } } : { severity: 'error' },
    );
  }
});

test('ignores keep files out however they are named', () => {
  const project = withSettings(
    { ignores: ['./legacy/', '*.gen.ts', '!keep.gen.ts'] },
    { 'legacy/b.js': '', 'src/legacy/c.js': '', 'src/d.gen.ts': '', 'src/keep.gen.ts': '' },
  );
  const engine = engineIn(project);
  expect(namesIn(project, engine.findFiles(['.']))).toEqual(['a.js', 'src/keep.gen.ts', 'src/legacy/c.js']);
  expect(engine.findFiles(['legacy', 'src/d.gen.ts'])).toEqual([]);
});

test('importFrom names the module that fixes import', () => {
  const [result] = engineIn(withSettings({ importFrom: '@acme/collections' })).fixFiles(['a.js']);
  expect(result?.output).toMatch(/['"]@acme\/collections['"]/);
});
