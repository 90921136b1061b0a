/** Brackets of any kind inside each other, interpolations included. The parser recurses once for each. */
export const MAX_BRACKET_DEPTH = 1_024;

/** Links in a chain of lets, operators, else-ifs or the like, counted together with the chains around it. */
export const MAX_CHAIN_LENGTH = 16_384;

/** In UTF-16 code units, so every file of up to this many bytes is within it. */
export const MAX_SOURCE_LENGTH = 32 * 2 ** 20;
