// The first bytes of CBOR items (RFC 8949): a major type in three bits, then five bits of size.

export const UNSIGNED = 0x00;
export const NEGATIVE = 0x20;
export const BYTES = 0x40;
export const TEXT = 0x60;
export const ARRAY = 0x80;
export const MAP = 0xa0;
export const TAG = 0xc0;

export const BIG_UNSIGNED = 0xc2;
export const BIG_NEGATIVE = 0xc3;
export const FALSE = 0xf4;
export const TRUE = 0xf5;
export const NULL = 0xf6;
export const FLOAT = 0xfb;

/** Sizes that say how many bytes hold the argument. A smaller one is the argument itself. */
export const ONE_BYTE = 24;
export const TWO_BYTES = 25;
export const FOUR_BYTES = 26;
export const EIGHT_BYTES = 27;
