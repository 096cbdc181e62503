import { defineConfig } from 'vitest/config';

// Each of these tests installs a toolchain from the registry.
export default defineConfig({
  test: {
    include: ['test/compat/**/*.test.ts'],
    globalSetup: ['test/support/build.js', 'test/compat/tools.js'],
    testTimeout: 300_000,
    hookTimeout: 600_000,
  },
});
