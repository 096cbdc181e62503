import { expect, onTestFinished, test } from 'vitest';
import { docsBlock, lookup, ruleId, store, UserProject } from '../support/user-project.js';

test('Helix, set up as the docs say, shows a diagnostic and applies its fix in a file that is not open', async () => {
  const project = UserProject.installed({
    '.helix/languages.toml': docsBlock('editors.md', 'toml'),
    'src/main.ts': lookup,
    'src/store.js': store,
  });
  const home = new UserProject();
  const env = { XDG_CONFIG_HOME: home.root, XDG_CACHE_HOME: home.root, XDG_DATA_HOME: home.root, LC_ALL: 'C.UTF-8' };

  // Helix has no headless mode, so it runs in a terminal of the test's own.
  const tmux = (...args: string[]): string =>
    project.run('tmux', ['-S', home.path('tmux'), '-f', '/dev/null', ...args], { env }).stdout;
  const screen = () => expect.poll(() => tmux('capture-pane', '-p'), { timeout: 60_000 });
  tmux('new-session', '-d', '-x', '200', '-y', '30', 'hx', 'src/main.ts:2:23');
  onTestFinished(() => void tmux('kill-server'));

  await screen().toContain('This lookup never matches');
  tmux('send-keys', 'Space', 'a');
  await screen().toContain(`Fix this ${ruleId} problem (edits store.js)`);
  tmux('send-keys', 'Enter');
  await screen().not.toMatch(/This lookup never matches|Fix this/);

  tmux('send-keys', ':write-all', 'Enter');
  await expect.poll(() => project.read('src/store.js'), { timeout: 60_000 }).toContain('new HashSet()');
  project.write('src/main.js', project.read('src/main.ts'));
  expect(project.must('node', ['src/main.js'])).toBe('true\n');
});
