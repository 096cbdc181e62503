/** As ESLint's. */
export const EXIT = { clean: 0, problems: 1, failed: 2 } as const;
