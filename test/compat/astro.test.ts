import { expect, test } from 'vitest';
import { answersIn, PAGES } from '../project/translation/components.js';
import { UserProject } from '../support/user-project.js';
import { bin, npm, pack } from './install.js';

test('a bug in the frontmatter and one in the markup are fixed, as the site that Astro builds shows', () => {
  const project = new UserProject({
    'package.json': '{ "name": "site", "type": "module" }',
    '.gitignore': 'node_modules\ndist\n.astro\n',
    'src/pages/index.astro': PAGES['Page.astro'],
  });
  npm(project, 'install', 'astro@5', pack(project));
  const render = () => {
    const build = project.run(project.path('node_modules/.bin/astro'), ['build'], {
      env: { ASTRO_TELEMETRY_DISABLED: '1' },
    });
    expect(build.status, build.stdout + build.stderr).toBe(0);
    return answersIn(project.read('dist/index.html'));
  };

  expect(render()).toEqual(['no', 'no', 'no']);
  expect(bin(project, 'hashset-lint', '--fix')).toMatchObject({ status: 0 });
  expect(render()).toEqual(['yes', 'yes', 'yes']);
});
