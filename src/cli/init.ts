import path from 'node:path';
import { createInterface } from 'node:readline/promises';
import { kindOnDisk, realPathOnDisk } from '../project/disk.js';
import { UserError } from '../project/user-error.js';
import { printable } from './formats/escape.js';
import { planEslintConfig } from './init/eslint-config.js';
import { planHook } from './init/hook.js';
import { planPackages } from './init/packages.js';
import { findProject } from './init/project.js';
import type { Step } from './init/step.js';

export interface InitOptions {
  readonly cwd: string;
  /** In a workspace, Yarn runs a command only in the package that depends on it, so another must be named. */
  readonly folder?: string | undefined;
  readonly dryRun?: boolean | undefined;
  /** Whether to install the git hook. Undefined asks, if there is a terminal to ask on. */
  readonly hook?: boolean | undefined;
  /** Whether to copy the library among the sources. Undefined does so in a package that can be published. */
  readonly vendor?: boolean | undefined;
}

/** Sets a project up, and says what it did. Every step is planned before the first one runs. */
export async function init({ cwd, folder, dryRun = false, hook, vendor }: InitOptions): Promise<number> {
  const project = findProject(folder === undefined ? cwd : realFolder(cwd, folder));
  if (project.root !== cwd) process.stdout.write(`Setting up ${printable(project.root)}.\n`);
  const hookSteps = hook === false ? [] : [await offer(planHook(project), hook, dryRun)];
  const steps = [...planPackages(project, vendor), ...planEslintConfig(project), ...hookSteps];

  for (const step of steps) {
    if (step.kind === 'change' && !dryRun) step.apply();
    process.stdout.write(describe(step, dryRun));
  }
  if (steps.every((step) => step.kind !== 'change')) process.stdout.write('Nothing was changed.\n');
  else if (dryRun) process.stdout.write('This was a dry run: nothing was changed.\n');
  return 0;
}

function realFolder(cwd: string, folder: string): string {
  const realPath = realPathOnDisk(path.resolve(cwd, folder));
  if (realPath !== undefined && kindOnDisk(realPath) === 'folder') return realPath;
  throw new UserError(`${folder} is not a folder.`);
}

async function offer(step: Step, wanted: true | undefined, dryRun: boolean): Promise<Step> {
  if (step.kind !== 'change' || wanted) return step;
  if (!dryRun && process.stdin.isTTY && process.stdout.isTTY && (await confirm('Lint staged files on each commit?'))) {
    return step;
  }
  return { kind: 'advice', text: 'For a git hook that lints what you commit, run init again with --hook.' };
}

async function confirm(question: string): Promise<boolean> {
  const terminal = createInterface({ input: process.stdin, output: process.stdout });
  const closed = new Promise<string>((resolve) => {
    terminal.once('close', () => {
      resolve('no');
    });
  });
  // Readline would take Ctrl-C for the end of its input, and the set-up would go on.
  terminal.once('SIGINT', () => process.kill(process.pid, 'SIGINT'));
  const answer = await Promise.race([terminal.question(`${question} [Y/n] `).catch(() => 'no'), closed]);
  terminal.close();
  return /^(?:y|yes|)$/i.test(answer.trim());
}

function describe(step: Step, dryRun: boolean): string {
  switch (step.kind) {
    case 'change':
      return dryRun ? `+ Would ${printable(step.todo)}\n` : `✔ ${printable(step.done)}\n`;
    case 'present':
      return `· ${printable(step.text)}\n`;
    case 'advice': {
      const lines = (step.lines ?? []).map((line) => `${`    ${printable(line)}`.trimEnd()}\n`).join('');
      return `! ${printable(step.text)}\n${lines && `\n${lines}\n`}`;
    }
  }
}
