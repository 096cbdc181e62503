import { describe, expect, test } from 'vitest';
import { bug, clean, docsBlock, lookup, store, UserProject } from '../support/user-project.js';

describe('the recipes in docs/ci.md', () => {
  test('hold the number of warnings where it is', () => {
    const project = UserProject.linked({ 'package.json': docsBlock('ci.md', 'json'), 'a.js': bug, 'legacy/b.js': bug });
    expect(project.lint('--max-warnings', '1').status).toBe(0);
    project.write('c.js', `${bug}export {};\n`);
    expect(project.lint('--max-warnings', '1').status).toBe(1);
  });

  test('lint only the files that a branch changes', () => {
    const project = UserProject.linked({ 'old.js': bug, 'gone.js': clean });
    project.git('init');
    project.git('add', '.');
    project.git('commit', '-m', 'main');
    project.git('update-ref', 'refs/remotes/origin/main', 'HEAD');
    project.write('src/new one.mts', bug);
    project.git('rm', 'gone.js');
    project.git('add', '.');
    project.git('commit', '-m', 'branch');

    const { status, stdout } = project.run('sh', ['-c', docsBlock('ci.md', 'sh')]);
    expect(status).not.toBe(0);
    expect(stdout).toContain('src/new one.mts:3:');
    expect(stdout).not.toContain('old.js:3:');
  });

  test('give the same reports when the two ends of a lifetime go to different jobs', () => {
    const project = UserProject.linked({ 'a/main.js': lookup.replace('./', '../b/'), 'b/store.js': store });
    const [first, second, whole] = ['a', 'b', '.'].map((path) => project.lint('--format', 'github', path).stdout);
    expect(first).toContain('::error');
    expect([first, second].join('')).toBe(whole);
  });
});
