import { fileURLToPath } from 'node:url';
import { expect, test } from 'vitest';
import { bug, docsBlock, lookup, ruleId, store, UserProject } from '../support/user-project.js';

const script = fileURLToPath(new URL('neovim.lua', import.meta.url));

test.each<{ where: string; files: Record<string, string>; line: number }>([
  { where: 'in its own file', files: { 'src/main.js': `/* é😀 */ ${bug}` }, line: 3 },
  { where: 'in a file that is not open', files: { 'src/main.js': lookup, 'src/store.js': store }, line: 2 },
])('Neovim, set up as the docs say, shows a diagnostic and applies its fix $where', ({ files, line }) => {
  const project = UserProject.installed({ ...files, 'init.lua': docsBlock('editors.md', 'lua') });
  const home = new UserProject().root;
  const env = { XDG_CONFIG_HOME: home, XDG_CACHE_HOME: home, XDG_DATA_HOME: home, XDG_STATE_HOME: home };
  expect(project.must('node', ['src/main.js'])).toBe('false\n');

  const args = ['--headless', '-u', 'init.lua', 'src/main.js', '-c', `luafile ${script}`];
  const seen = JSON.parse(project.run('nvim', args, { env }).stdout) as { actions: string[] };

  expect(seen).toMatchObject({ line, source: 'hashset-lint' });
  expect(seen.actions.join('\n')).toContain(`Disable ${ruleId} for this line`);
  expect(project.must('node', ['src/main.js'])).toBe('true\n');
});
