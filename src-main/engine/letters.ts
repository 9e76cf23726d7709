export const TEXT_TYPES = ['dna', 'protein', 'text'] as const;
export type TextType = (typeof TEXT_TYPES)[number];

/** Code points: bytes where all are below 256. */
export type Letters = Uint8Array | Uint32Array;
