// Plants bugs in the corpus and counts how many are reported: node scripts/plant.js [PACKAGE…]
//
// A site is a `has`, `get` or `delete` of a native collection whose key is an object, by the compiler's types. The bug
// replaces the key with a copy. Each run plants at most one in a file, since one collection gives one report per file.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import ts from 'typescript';
import { fetchPackage, listPackages, root } from './corpus-packages.js';

const PLANTS = {
  'in the argument': { key: (text) => `{ ...${text} }`, suffix: '' },
  'by a function': {
    key: (text) => `copyOfKey(${text})`,
    suffix: '\nfunction copyOfKey(key) { return { ...key }; }\n',
  },
};

function sitesIn(folder) {
  const files = ts.sys
    .readDirectory(folder, ['.ts', '.tsx', '.js'])
    .filter((file) => !/\.(?:test|spec|d)\./.test(file));
  const options = { allowJs: true, strict: true, jsx: 'preserve', target: 'ESNext', module: 'Preserve', types: [] };
  const program = ts.createProgram(files, ts.convertCompilerOptionsFromJson(options, folder).options);
  const checker = program.getTypeChecker();

  function isSite(node) {
    if (!ts.isCallExpression(node) || !ts.isPropertyAccessExpression(node.expression)) return false;
    if (node.arguments.length !== 1 || !/^(?:has|get|delete)$/.test(node.expression.name.text)) return false;
    const { symbol } = checker.getTypeAtLocation(node.expression.expression).getNonNullableType();
    const isNative = symbol?.declarations?.some((each) => program.isSourceFileDefaultLibrary(each.getSourceFile()));
    const key = checker.getTypeAtLocation(node.arguments[0]).getNonNullableType();
    const isObject = (type) => type.flags & ts.TypeFlags.Object && type.getCallSignatures().length === 0;
    return isNative && /(?:Set|Map)$/.test(symbol.name) && (key.isUnion() ? key.types : [key]).every(isObject);
  }

  return files.map((file) => {
    const source = program.getSourceFile(file);
    const keys = [];
    const visit = (node) => void (isSite(node) && keys.push(node.arguments[0]), ts.forEachChild(node, visit));
    visit(source);
    return { file, source, keys };
  });
}

function plantAndLint(folder, sites, turn, { key, suffix }) {
  const planted = sites.filter(({ keys }) => keys[turn]);
  for (const { file, source, keys } of planted) {
    const node = keys[turn];
    fs.writeFileSync(
      file,
      source.text.slice(0, node.getStart()) + key(node.getText()) + source.text.slice(node.end) + suffix,
    );
  }
  const args = [path.join(root, 'dist/cli.js'), '--format', 'json', ...planted.map(({ file }) => file)];
  const results = JSON.parse(
    spawnSync(process.execPath, args, { cwd: folder, encoding: 'utf8', maxBuffer: 2 ** 30 }).stdout,
  );
  return planted.map(({ file, source, keys }) => {
    fs.writeFileSync(file, source.text);
    const line = source.getLineAndCharacterOfPosition(keys[turn].getStart()).line + 1;
    const { messages } = results.find(({ filePath }) => filePath === file);
    const isFound = messages.some((each) => each.line === line && each.ruleId === 'hashset/no-native-object-keys');
    return { isFound, place: `${path.relative(folder, file)}:${line}` };
  });
}

const wanted = process.argv.slice(2);
const outcomes = new Map(Object.keys(PLANTS).map((name) => [name, []]));
for (const item of listPackages().filter(({ spec }) => !wanted.length || wanted.some((text) => spec.includes(text)))) {
  fetchPackage(item);
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), 'hashset-plant-')));
  fs.cpSync(path.join(item.folder, item.sources), path.join(folder, item.sources), { recursive: true });
  fs.copyFileSync(path.join(item.folder, 'package.json'), path.join(folder, 'package.json'));
  const sites = sitesIn(path.join(folder, item.sources));
  const turns = Math.max(...sites.map(({ keys }) => keys.length));
  for (const [name, plant] of Object.entries(PLANTS)) {
    const own = Array.from({ length: turns }, (_, turn) => plantAndLint(folder, sites, turn, plant)).flat();
    for (const { place } of own.filter(({ isFound }) => !isFound)) console.log(`missed ${name}: ${item.spec} ${place}`);
    outcomes.get(name).push(...own);
  }
  fs.rmSync(folder, { recursive: true });
}
for (const [name, all] of outcomes) {
  console.log(`copied ${name}: ${all.filter(({ isFound }) => isFound).length} of ${all.length} found`);
}
