import path from 'node:path';
import { npm } from '../compat/install.js';
import { packedLinter, UserProject } from '../support/user-project.js';

/** Adds the packed linter to a package with Yarn 4, and returns the environment in which that Yarn is on PATH. */
export function installWithPlugAndPlay(project: UserProject, folder: string): NodeJS.ProcessEnv {
  const home = new UserProject({ 'package.json': '{}', 'linter.tgz': packedLinter() });
  npm(home, 'install', '@yarnpkg/cli-dist@4');
  const env = {
    PATH: `${home.path('node_modules/.bin')}${path.delimiter}${process.env.PATH ?? ''}`,
    YARN_GLOBAL_FOLDER: home.path('yarn'),
    YARN_ENABLE_NETWORK: '0',
    YARN_ENABLE_TELEMETRY: '0',
  };
  project.write('.gitignore', '.pnp.*\n.yarn\n');
  project.write(path.join(folder, 'yarn.lock'), '');
  const spec = `eslint-plugin-hashset@file:${home.path('linter.tgz')}`;
  const { status, stdout } = project.run('yarn', ['add', '--dev', spec], { cwd: folder, env });
  if (status !== 0) throw new Error(`yarn add failed:\n${stdout}`);
  return env;
}
