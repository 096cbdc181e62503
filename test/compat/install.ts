import { checkout, UserProject, type Outcome } from '../support/user-project.js';

/** Runs npm with the registry in reach, as a user's install has it. */
export function npm(project: UserProject, ...args: string[]): string {
  const env = {
    npm_config_offline: 'false',
    npm_config_prefer_offline: 'true',
    npm_config_audit: 'false',
    npm_config_fund: 'false',
  };
  const { status, stdout, stderr } = project.run('npm', args, { env });
  if (status !== 0) throw new Error(`npm ${args.join(' ')} failed:\n${stdout}${stderr}`);
  return stdout;
}

/** Packs the last build of a package into the project, and returns the tarball's path. */
export function pack(project: UserProject, folder = checkout): string {
  return project.path(npm(project, 'pack', '--ignore-scripts', '--silent', folder).trim());
}

export function bin(project: UserProject, name: string, ...args: string[]): Outcome {
  return project.run(project.path(`node_modules/.bin/${name}`), args);
}
