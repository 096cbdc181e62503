import { defineConfig } from 'vitest/config';
import { nativeSources } from './test/support/native-sources.js';

export default defineConfig({
  plugins: [nativeSources()],
  test: {
    include: ['test/**/*.test.{ts,js}'],
    exclude: ['test/{system,compat,package,cases}/**', '**/node_modules/**'],
    globalSetup: 'test/support/build.js',
    // The sources are built once for each run.
    watch: false,
    // Test files share a process, so that TypeScript and the analysis are loaded and optimised only once.
    isolate: false,
    // The default leaves a core idle, and CI has two.
    maxWorkers: '100%',
    // Most of what the analysis allocates is short-lived, and a larger nursery spares copying it.
    execArgv: ['--max-semi-space-size=64'],
    testTimeout: 120_000,
    hookTimeout: 180_000,
    chaiConfig: { truncateThreshold: 0 },
  },
});
