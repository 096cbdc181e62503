import fs from 'node:fs';
import path from 'node:path';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { bug, checkout, docsBlock, lookup, ruleId, store, UserProject } from '../support/user-project.js';
import { launchBrowser } from './browser.js';
import { installWithPlugAndPlay } from './plug-and-play.js';
import { VSCode } from './vscode.js';

const soon = { timeout: 60_000 };
let browser: Browser;

beforeAll(async () => {
  browser = await launchBrowser();
});

afterAll(() => browser.close());

/** Makes the project's copy of the linter note each start, and returns the way to count them. */
function countStarts(project: UserProject): () => number {
  const command = 'node_modules/eslint-plugin-hashset/dist/cli.js';
  const note = `(await import('node:fs')).appendFileSync(${JSON.stringify(project.path('starts.log'))}, '.');`;
  project.write('starts.log', '');
  project.write(command, project.read(command).replace('\n', `\n${note}\n`));
  return () => project.read('starts.log').length;
}

const shop = {
  'src/db.ts': `import type { ObjectId } from 'mongodb';

export interface Order {
  customerId: ObjectId;
}

export declare function findBans(): Promise<{ customerId: ObjectId }[]>;
`,
  'src/orders.ts': `import type { ObjectId } from 'mongodb';
import { findBans, type Order } from './db.js';

/** The orders of customers who are not banned. */
export async function ordersToShip(orders: Order[]) {
  const bans = await findBans();
  const banned = new Set<ObjectId>(bans.map((ban) => ban.customerId));

  return orders.filter((order) => !banned.has(order.customerId));
}
`,
};

describe('VS Code, with the extension installed from its .vsix', { timeout: 400_000 }, () => {
  test("shows a report from the workspace's copy, applies its fix and sees it go", async () => {
    const project = UserProject.installed({ 'main.js': lookup, 'store.js': store, 'saved.js': bug, 'asked.js': bug });
    const starts = countStarts(project);
    const settings = JSON.parse(docsBlock('editors.md', 'json')) as Record<string, unknown>;
    const code = await VSCode.open(browser, project, { file: 'main.js', settings });
    const { page } = code;
    await code.expectSquiggles(1);
    await code.expectStatus(/Running hashset-lint \d\S* from the workspace's copy\./);
    expect(project.must('node', ['main.js'])).toBe('false\n');

    await code.quickFix(`Fix this ${ruleId} problem (edits store.js)`);
    await code.expectSquiggles(0);
    await page.locator('.tab.dirty', { hasText: 'store.js' }).click();
    await page.locator('.view-line', { hasText: 'HashSet()' }).click();
    await page.keyboard.press('Control+s');
    await expect.poll(() => project.read('store.js'), soon).toContain('new HashSet()');
    expect(project.must('node', ['main.js'])).toBe('true\n');

    // Fix on save, set as the docs say.
    await code.openFile('saved.js');
    await code.expectSquiggles(1);
    await page.keyboard.press('Control+s');
    await expect.poll(() => project.read('saved.js'), soon).toContain('new HashSet()');
    await code.expectSquiggles(0);

    // After a restart, a new server lints what is open.
    await code.openFile('asked.js');
    await code.expectSquiggles(1);
    expect(starts()).toBe(1);
    await code.command('Hashset: Restart Server');
    await expect.poll(starts, soon).toBe(2);
    await code.expectStatus(/Running/);
    await code.expectSquiggles(1);
    await code.command('Hashset: Fix All Problems in This File');
    await page.locator('.view-line', { hasText: 'HashSet()' }).waitFor();
    await code.expectSquiggles(0);
  });

  test('explains a report and a collection from its own copy, and follows its settings', async () => {
    const project = new UserProject({ ...shop, 'package.json': '{ "type": "module" }' });
    const settings = {
      'editor.hover.above': false,
      'breadcrumbs.enabled': false,
      'window.commandCenter': false,
      'window.title': 'shop',
    };
    const code = await VSCode.open(browser, project, { file: 'src/orders.ts', settings });
    const { page } = code;
    await code.expectSquiggles(1);
    await code.expectStatus(/Running hashset-lint \S+ from the extension's copy\./);
    await page.setViewportSize({ width: 960, height: 450 });
    await page.keyboard.press('Control+b');
    await page.locator('.part.sidebar').waitFor({ state: 'hidden' });

    const hover = await code.hoverOverReport();
    await hover.getByText('This can miss an equal ObjectId').waitFor();
    await hover
      .getByText(/orders\.ts\(\d+, \d+\)/)
      .first()
      .waitFor();
    // For the README: `SCREENSHOT=docs/vscode.png npm run test:system -- vscode -t explains`, and then pngquant.
    if (process.env.SCREENSHOT) {
      await hover.getByText('Quick Fix...').waitFor();
      await page.locator('.statusbar .codicon-modifier-spin').first().waitFor({ state: 'hidden' });
      await page.screenshot({ path: path.resolve(checkout, process.env.SCREENSHOT) });
    }

    await hover.getByText('hashset/no-value-by-reference').click();
    await page.locator('.tab', { hasText: 'Preview no-value-by-reference.md' }).waitFor();
    const rendered = page.frameLocator('iframe.webview').frameLocator('#active-frame');
    await rendered.getByRole('heading', { name: 'Known limits' }).waitFor();
    await code.command('View: Close All Editors');

    await code.openFile('orders.ts');
    await page.locator('.view-line').getByText('banned', { exact: true }).last().click();
    await code.command('Show or Focus Hover');
    await hover.getByText('Compares keys by reference').waitFor();
    await page.keyboard.press('Escape');

    const set = (values: object): void => project.write('.vscode/settings.json', JSON.stringify(values));
    set({ 'hashset.enable': false });
    await code.expectSquiggles(0);
    await code.statusItem.waitFor({ state: 'hidden' });
    set({ 'hashset.runtime': project.path('no-node') });
    await code.expectStatus(/not running.*Cannot run .*no-node \(ENOENT\)\. Check the setting hashset\.runtime/);
    set({ 'hashset.runtime': process.execPath });
    await code.expectSquiggles(1);
  });

  test("runs none of a workspace's code until it is trusted, and follows an uninstall", async () => {
    const project = UserProject.installed({ 'main.js': bug });
    const starts = countStarts(project);
    project.write('.pnp.cjs', `require('node:fs').writeFileSync(${JSON.stringify(project.path('ran'))}, '');`);
    project.write('.vscode/settings.json', JSON.stringify({ 'hashset.runtime': project.path('no-node') }));
    const code = await VSCode.open(browser, project, { file: 'main.js', trusted: false });
    await code.expectSquiggles(1);
    await code.expectStatus(/Running .* the extension's copy, as the workspace is not trusted/);
    expect([starts(), fs.existsSync(project.path('ran'))]).toEqual([0, false]);

    for (const name of ['.pnp.cjs', '.vscode']) fs.rmSync(project.path(name), { recursive: true });
    await code.page.locator('.statusbar').getByText('Restricted Mode').click();
    await code.page
      .getByRole('button', { name: /^Trust\b/ })
      .first()
      .click();
    await code.page.getByText('You trust this folder').waitFor();
    await code.page.locator('.monaco-modal-editor-block').click({ position: { x: 2, y: 300 } });
    await code.expectStatus(/Running .* the workspace's copy\./);
    await code.expectSquiggles(1);
    expect(starts()).toBe(1);

    project.must('npm', ['uninstall', 'eslint-plugin-hashset']);
    await code.expectStatus(/Running .* the extension's copy\./);
    await code.expectSquiggles(1);
  });

  test("gives each package its own copy, also under Plug'n'Play", async () => {
    const project = new UserProject({ 'web/package.json': '{ "type": "module" }', 'web/app.js': bug, 'tool.js': bug });
    installWithPlugAndPlay(project, 'web');
    const code = await VSCode.open(browser, project, { file: 'web/app.js' });
    await code.expectSquiggles(1);
    await code.expectStatus(/Running .* the workspace's copy\./);

    await code.openFile('tool.js');
    await code.expectStatus(/Running .* the extension's copy\./);
    // Two servers run by now, and each file is reported by one.
    await expect
      .poll(() => code.page.locator('[id="status.problems"]').getAttribute('aria-label'), soon)
      .toMatch(/Errors: 2\b/);
  });

  test("lints components with no framework's extension installed", async () => {
    const project = new UserProject({
      'package.json': '{ "type": "module" }',
      'Cart.vue': `<script setup>\n${bug}</script>\n<template><p /></template>\n`,
      'List.svelte': `<script>\n${bug}</script>\n<p></p>\n`,
      'Page.astro': `---\n${bug}---\n<p></p>\n`,
    });
    const code = await VSCode.open(browser, project, { file: 'Cart.vue' });
    await code.expectSquiggles(1);
    for (const name of ['List.svelte', 'Page.astro']) {
      await code.command('View: Close All Editors');
      await code.expectSquiggles(0);
      await code.openFile(name);
      await code.expectSquiggles(1);
    }
  });
});
