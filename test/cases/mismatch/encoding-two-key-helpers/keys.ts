export const cellKey = (sheet: string, row: number): string => `${sheet}!${row}`; // BUG
export const rowKey = (sheet: string, row: number): string => sheet + "#" + row; // BUG
