import { expect, test } from 'vitest';
import { UserProject } from '../support/user-project.js';
import { engineIn, namesIn } from './places.js';

const empty = (...names: string[]) => Object.fromEntries(names.map((name) => [name, '']));

function found(files: Record<string, string>, patterns: string[], cwd = '.'): string[] {
  const project = new UserProject(files);
  return namesIn(project, engineIn(project, { cwd: project.path(cwd) }).findFiles(patterns));
}

test('the same files are ignored as by git', () => {
  const project = new UserProject({
    '.gitignore': '/top.js\nbuilt/\n*.gen.js\n!keep.gen.js\n# a.js\nUPPER.js\r\nspaced\\ name.js\ndeep/**/x.js\n',
    'sub/.gitignore': '!built/\n!mine.gen.js\nlocal.js\n',
    ...empty(
      'a.js',
      'top.js',
      'sub/top.js',
      'built/a.js',
      'sub/built/a.js',
      'a.gen.js',
      'keep.gen.js',
      'sub/mine.gen.js',
    ),
    ...empty('local.js', 'sub/local.js', 'upper.js', 'spaced name.js', 'deep/a/b/x.js', '.hidden/a.js', 'excluded.js'),
  });
  project.git('init');
  project.git('config', 'core.ignorecase', 'false');
  project.write('.git/info/exclude', 'excluded.js\n');
  const byGit = project.git('ls-files', '--others', '--exclude-standard', '*.js').trim().split('\n');
  const engine = engineIn(project);
  expect(namesIn(project, engine.findFiles(['.']))).toEqual(byGit.sort());
  expect(['built/new.js', 'sub/built/new.js', 'new.md'].map((name) => engine.isLintable(name))).toEqual([
    false,
    true,
    false,
  ]);
});

test('a .gitignore above the lint root holds', () => {
  expect(found({ '.gitignore': 'b.js', ...empty('src/a.js', 'src/b.js') }, ['.'], 'src')).toEqual(['src/a.js']);
});

test("dependencies, minified files and other languages' files are passed over", () => {
  expect(
    found(empty('a.ts', 'node_modules/x/a.js', 'a.min.js', '.yarn/a.cjs', '.pnp.cjs', 'a.html', 'a.json'), ['.']),
  ).toEqual(['a.ts']);
});

test('an ignored folder is linted when it is named, and an ignored file is not', () => {
  const files = { '.gitignore': 'vendor\n', ...empty('vendor/a.js') };
  expect(found(files, ['vendor'])).toEqual(['vendor/a.js']);
  expect(found(files, ['vendor/a.js'])).toEqual([]);
});

test('globs are expanded, unless a file has that very name', () => {
  const files = empty('app/[id].ts', 'app/i.ts', 'app/deep/b.tsx', 'app/c.js');
  expect(found(files, ['app/**/*.{ts,tsx}'])).toEqual(['app/[id].ts', 'app/deep/b.tsx', 'app/i.ts']);
  expect(found(files, ['app/[id].ts'])).toEqual(['app/[id].ts']);
});

test('a file is linted once, however many names lead to it', () => {
  const project = new UserProject(empty('z.js'));
  project.link('link.js', 'z.js');
  expect(namesIn(project, engineIn(project).findFiles(['.', 'z.js', '*.js']))).toEqual(['z.js']);
});

test.each([
  ['absent', 'No such file or folder: absent'],
  ['*.ts', 'No file to lint matches *.ts'],
])('%s names nothing, which is an error', (pattern, message) => {
  expect(() => found(empty('a.js'), [pattern])).toThrow(message);
});
