import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import type { Browser } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it } from 'vitest';
import { launchBrowser } from './browser.js';

const read = (path: string): string => readFileSync(new URL(path, import.meta.url), 'utf8');
const PAGE =
  '<!doctype html><output></output><script src="/watch.js"></script><script type="module" src="/page.js"></script>';
const WATCH = `globalThis.violations = [];
  document.addEventListener('securitypolicyviolation', (event) => violations.push(event.blockedURI));`;

const server = createServer((request, response) => {
  const url = new URL(request.url ?? '/', 'http://localhost');
  const script = {
    '/watch.js': WATCH,
    '/page.js': read('chromium-page.js'),
    '/hashset-core.js': read('../../src/core/dist/index.js'),
  }[url.pathname];
  const policy = url.searchParams.get('policy');
  if (policy) response.setHeader('Content-Security-Policy', policy);
  response.setHeader('Content-Type', script ? 'text/javascript' : 'text/html').end(script ?? PAGE);
});
let browser: Browser;

beforeAll(async () => {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  browser = await launchBrowser();
});

afterAll(async () => {
  server.close();
  await browser.close();
});

describe('hashset-core in Chromium', () => {
  it.each([
    ['with no content security policy', '', []],
    ['under a policy that forbids eval, which it tries only once', "script-src 'self'", ['eval']],
    ['under Trusted Types', "require-trusted-types-for 'script'", ['trusted-types-sink']],
  ])('agrees with its models %s', async (_, policy, violations) => {
    const page = await browser.newPage();
    const errors: Error[] = [];
    page.on('pageerror', (error) => errors.push(error));
    const { port } = server.address() as AddressInfo;
    await page.goto(`http://127.0.0.1:${String(port)}/?policy=${encodeURIComponent(policy)}`);

    expect(errors).toEqual([]);
    expect(JSON.parse((await page.textContent('output')) ?? '')).toEqual({
      disagreements: new Array(17).fill(0),
      setMethods: [],
      notOverridden: [],
      urls: 1,
      elements: 2,
      cloned: [[1]],
      iteratorHelpers: [2, 3],
    });
    await expect.poll(() => page.evaluate('violations')).toEqual(violations);
  });
});
