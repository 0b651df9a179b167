/** The block that is being decoded or encoded. */
export const BLOCK = memory.data(128, 16);

/** Each component's previous DC value, as i32. */
export const LAST_LEVELS = memory.data(12, 4);

/** The symbol that skips sixteen zeros. */
export const SKIP = 0xf0;
