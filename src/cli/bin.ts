import { loadBundle, saveCompiledCode } from '../project/bundles.js';
import type * as Command from './main.js';

const { main } = loadBundle('command') as typeof Command;

process.exitCode = await main(process.argv.slice(2));
process.once('exit', saveCompiledCode);
