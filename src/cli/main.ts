import { Command } from 'commander';
import { packageVersion } from '../project/installation.js';

export async function main(argv: readonly string[]): Promise<void> {
  await new Command('hashset-lint').version(packageVersion).parseAsync(argv, { from: 'user' });
}
