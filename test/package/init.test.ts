import fs from 'node:fs';
import { describe, expect, test } from 'vitest';
import { modifiedTimes } from '../init/modified-times.js';
import { bug, UserProject } from '../support/user-project.js';

describe('init', () => {
  test('makes fixed code run in a fresh clone after `npm ci --omit=dev`, and changes nothing the second time', () => {
    const project = UserProject.installed(
      { 'main.js': bug, '.gitignore': 'node_modules\ndist\nhashset-*.tgz\n' },
      '--save-dev',
    );
    project.git('init');

    const untouched = modifiedTimes(project);
    expect(project.lint('init', '--hook', '--dry-run').stdout).toContain('Would add hashset-core');
    expect(modifiedTimes(project)).toEqual(untouched);

    const first = project.run(project.path('node_modules/.bin/hashset-lint'), ['init', '--hook'], {
      env: { NODE_ENV: 'production' },
    });
    expect(first.status, first.stderr).toBe(0);
    expect(first.stdout).toContain('Added hashset-core to "dependencies"');

    const setUp = modifiedTimes(project);
    expect(project.lint('init', '--hook').stdout).toContain('Nothing was changed.');
    expect(modifiedTimes(project)).toEqual(setUp);

    expect(project.lint('--fix')).toMatchObject({ status: 0, stderr: '' });
    expect(project.read('main.js')).toContain("from 'hashset-core'");
    project.git('add', '.');
    project.git('commit', '-m', 'set up');

    const server = new UserProject();
    server.git('clone', project.root, '.');
    server.must('npm', ['ci', '--omit=dev', '--no-audit', '--cache', new UserProject().root]);
    expect(fs.existsSync(server.path('node_modules/eslint-plugin-hashset'))).toBe(false);
    expect(server.must('node', ['main.js'])).toBe('true\n');
  });

  test('sets up one package of an npm workspace, with a hook that enters it', () => {
    const project = UserProject.installed({
      'package.json': '{ "private": true, "workspaces": ["apps/*"] }',
      'apps/my app/package.json': '{ "name": "app", "type": "module" }',
      'apps/my app/main.js': bug,
    });
    project.git('init');
    const bin = project.path('node_modules/.bin/hashset-lint');
    expect(project.run(bin, ['init', '--hook'], { cwd: 'apps/my app' }).status).toBe(0);
    project.git('add', '.');
    expect(project.run('git', ['commit', '-m', 'bug']).stderr).toContain('main.js:3:');

    project.lint('--fix');
    project.must('npm', ['ci', '--omit=dev', '--no-audit']);
    expect(project.must('node', ['apps/my app/main.js'])).toBe('true\n');
  });
});
