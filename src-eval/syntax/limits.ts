/** Brackets of any kind inside each other, interpolations included. A thousand, and room for a few around them. */
export const MAX_BRACKET_DEPTH = 1_010;

/** Links in a chain of lets, operators, else-ifs or the like, counted together with the chains around it. */
export const MAX_CHAIN_LENGTH = 16_384;

/** For those who take in text; the parser has no such limit. In UTF-16 units: at most one for each byte. */
export const MAX_SOURCE_LENGTH = 16 * 2 ** 20;
