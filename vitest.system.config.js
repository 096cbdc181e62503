import { defineConfig } from 'vitest/config';
import base from './vitest.config.js';

// These tests need editors and other programs, which scripts/test-system.sh installs.
export default defineConfig({
  ...base,
  test: { ...base.test, include: ['test/system/**/*.test.{js,ts}'], exclude: [] },
});
