import { spawnSync } from 'node:child_process';
import path from 'node:path';
import { UserError } from '../project/user-error.js';

interface GitOptions {
  readonly input?: Uint8Array;
  /** Laid over the process's environment. Undefined unsets a variable. */
  readonly env?: NodeJS.ProcessEnv;
}

/** Git's output. A failure is a `UserError` with git's own words. */
export function git(cwd: string, args: readonly string[], { input, env }: GitOptions = {}): Buffer {
  const run = spawnSync('git', args, { cwd, input, env: { ...process.env, ...env }, maxBuffer: Infinity });
  if (run.error) throw new UserError(`Cannot run git: ${run.error.message}`);
  if (run.status === 0) return run.stdout;
  const [cause = ''] = run.stderr.toString().trim().split('\n');
  throw new UserError(`git ${args[0] ?? ''} failed: ${cause.replace(/^(?:fatal|error): |\.$/g, '')}`);
}

/** Git's one-line answer, or undefined if it has none. */
export function askGit(cwd: string, args: readonly string[], options?: GitOptions): string | undefined {
  try {
    return git(cwd, args, options).toString().replace(/\n$/, '');
  } catch {
    return undefined;
  }
}

/** The records of a command that was given `-z`. */
export function gitRecords(cwd: string, args: readonly string[]): string[] {
  return git(cwd, args).toString().split('\0').slice(0, -1);
}

/** The top of the working tree that holds `cwd`. */
export function workTreeOf(cwd: string): string {
  const showTop = ['rev-parse', '--show-toplevel'];
  const { GIT_DIR, GIT_WORK_TREE } = process.env;

  // A hook in a linked worktree inherits GIT_DIR, which makes git take any folder that the hook enters for the top.
  const unhooked = GIT_DIR && !GIT_WORK_TREE ? askGit(cwd, showTop, { env: { GIT_DIR: undefined } }) : undefined;
  return path.resolve(unhooked ?? git(cwd, showTop).toString().replace(/\n$/, ''));
}
