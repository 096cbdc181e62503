import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import path from 'node:path';
import type { Browser, Locator, Page } from 'playwright-core';
import { expect, onTestFinished, vi } from 'vitest';
import { checkout, userEnv, UserProject } from '../support/user-project.js';

const PATIENCE = 90_000;

const QUIET_SETTINGS = {
  'workbench.startupEditor': 'none',
  'workbench.secondarySideBar.defaultVisibility': 'hidden',
  'chat.disableAIFeatures': true,
  'files.autoSave': 'off',
  'editor.minimap.enabled': false,
  'git.enabled': false,
  // So that every squiggle is ours.
  'javascript.validate.enable': false,
  'typescript.validate.enable': false,
  'typescript.disableAutomaticTypeAcquisition': true,
  'typescript.tsserver.useSyntaxServer': 'never',
  'extensions.ignoreRecommendations': true,
  'security.workspace.trust.startupPrompt': 'never',
};

interface Options {
  readonly file: string;
  readonly trusted?: boolean;
  readonly settings?: Readonly<Record<string, unknown>>;
}

/** Real VS Code, which code-server serves to a browser, with the extension installed from its .vsix. */
export class VSCode {
  readonly page: Page;

  private constructor(page: Page) {
    this.page = page;
  }

  static async open(browser: Browser, project: UserProject, options: Options): Promise<VSCode> {
    const origin = await serve(options);
    const context = await browser.newContext({ viewport: { width: 1100, height: 620 }, deviceScaleFactor: 1.5 });
    const isElsewhere = (url: URL): boolean => url.host !== origin.host;
    await context.route(isElsewhere, (route) => route.abort());
    await context.routeWebSocket(isElsewhere, (socket) => socket.close());
    context.setDefaultTimeout(PATIENCE);

    const page = await context.newPage();
    onTestFinished(async ({ task }) => {
      const picture = path.join(checkout, '.scratch', `vscode-${task.id}.png`);
      if (task.result?.state === 'fail') {
        await page.screenshot({ path: picture });
        console.error(`The window at the failure: ${picture}`);
      }
      await context.close();
    });
    const payload = JSON.stringify([['openFile', `vscode-remote://${origin.host}${project.path(options.file)}`]]);
    await page.goto(`${origin.href}?${new URLSearchParams({ folder: project.root, payload }).toString()}`);
    await page.locator('.editor-instance .view-line').first().waitFor();
    return new VSCode(page);
  }

  get squiggles(): Locator {
    return this.page.locator('.editor-instance').locator('.squiggly-error, .squiggly-warning');
  }

  get statusItem(): Locator {
    return this.page.locator('[id="hashset.hashset-lint.status"]');
  }

  async expectSquiggles(count: number): Promise<void> {
    await expect.poll(() => this.squiggles.count(), { timeout: PATIENCE }).toBe(count);
  }

  async expectStatus(pattern: RegExp): Promise<void> {
    await expect.poll(() => this.statusItem.getAttribute('aria-label'), { timeout: PATIENCE }).toMatch(pattern);
  }

  /** Runs a command from the palette. */
  command(title: string): Promise<void> {
    return this.#pick('F1', title);
  }

  async openFile(name: string): Promise<void> {
    await this.#pick('Control+p', name);
    await this.page.locator('.tab.active', { hasText: name }).waitFor();
  }

  /** Puts the cursor on the first report, and returns the hover there. */
  async hoverOverReport(): Promise<Locator> {
    await this.goToReport();
    await this.command('Show or Focus Hover');
    return this.page.locator('.monaco-hover:visible');
  }

  /** Applies a quick fix of the first report. */
  async quickFix(title: string): Promise<void> {
    await this.goToReport();
    await this.page.locator('.editor-instance .lightBulbWidget').waitFor();
    // VS Code drops the request if it asks for the light bulb's actions again meanwhile, as when a provider starts.
    await vi.waitFor(
      async () => {
        await this.page.keyboard.press('Control+.');
        await this.page.locator('.action-widget .focused', { hasText: title }).waitFor({ timeout: 10_000 });
      },
      { timeout: PATIENCE },
    );
    await this.page.keyboard.press('Enter');
  }

  async goToReport(): Promise<void> {
    const box = await this.squiggles.first().boundingBox();
    if (!box) throw new Error('No report is in sight');
    await this.page.mouse.click(box.x + 10, box.y + box.height / 2);
  }

  async #pick(keys: string, text: string): Promise<void> {
    await this.page.keyboard.press(keys);
    await this.page.locator('.quick-input-widget input').waitFor();
    await this.page.keyboard.insertText(text);
    await this.page.locator('.quick-input-list .monaco-list-row.focused', { hasText: text }).waitFor();
    await this.page.keyboard.press('Enter');
  }
}

async function serve({ trusted = true, settings }: Options): Promise<URL> {
  const home = new UserProject({ 'data/User/settings.json': JSON.stringify({ ...QUIET_SETTINGS, ...settings }) });
  const env = {
    ...userEnv,
    ...Object.fromEntries(['CONFIG', 'DATA', 'CACHE'].map((kind) => [`XDG_${kind}_HOME`, home.root])),
    EXTENSIONS_GALLERY: '{}',
  };
  const folders = ['--user-data-dir', home.path('data'), '--extensions-dir', home.path('extensions')];
  execFileSync(process.execPath, [path.join(checkout, 'scripts/build-vscode.js'), home.path('built.vsix')]);
  execFileSync('code-server', [...folders, '--install-extension', home.path('built.vsix')], { env });

  const flags = '--bind-addr 127.0.0.1:0 --auth none --disable-telemetry --disable-update-check --disable-proxy';
  const args = [...folders, ...flags.split(' '), ...(trusted ? ['--disable-workspace-trust'] : [])];
  // In a group of its own, so that its extension host and the linter's servers end with it.
  const server = spawn('code-server', args, { env, detached: true, stdio: ['ignore', 'pipe', 'pipe'] });
  const exited = once(server, 'exit');
  onTestFinished(async () => {
    if (server.pid !== undefined && server.exitCode === null) process.kill(-server.pid, 'SIGKILL');
    await exited;
  });

  let log = '';
  for (const stream of [server.stdout, server.stderr]) stream.on('data', (chunk: Buffer) => (log += chunk.toString()));
  const listening = /listening on (http:\/\/127\.0\.0\.1:\d+\/)/;
  await expect.poll(() => log, { timeout: PATIENCE }).toMatch(listening);
  return new URL(listening.exec(log)?.[1] ?? '');
}
