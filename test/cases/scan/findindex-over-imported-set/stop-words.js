export const STOP_WORDS = new Set(["a", "of", "the"]);
