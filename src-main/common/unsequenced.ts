export type SequenceType = 'dna' | 'protein';

/** The letter that stands where sequencing failed. */
export const UNSEQUENCED: Record<SequenceType, string> = { dna: 'N', protein: 'X' };
