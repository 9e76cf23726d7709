// An assembler leaves one genome in several stages: graphs, drafts, contigs and scaffolds.

export interface Stage {
  /** The same for the files of one run of an assembler. */
  run: string;
  /** 0 is the most finished. */
  rank: number;
}

/** The words of assemblers' file names, from the most finished stage down. */
const STAGES = [
  /^assembly$/,
  /^scaffolds$/,
  /^(contigs|[pa]ctg)$/,
  /^(spades|skesa|velvet|megahit|unitigs|beforerr|[pr]utg)$/,
];
const FILLER = /^(final|graph|with|after|simplification|bp|noseq)$/;
const WORKING_FOLDER = /(?<=^|[\\/])(K\d+|misc|intermediate_contigs|\d\d-[a-z_]+)[\\/]$/;
/** Unicycler numbers its graphs. */
const NUMBERED = /^\d{3}_/;

export function stageOf(folder: string, stem: string, isGraph: boolean): Stage | undefined {
  const lowest = STAGES.length * 2;
  if (WORKING_FOLDER.test(folder)) return { run: folder.replace(WORKING_FOLDER, ''), rank: lowest };
  if (isGraph && NUMBERED.test(stem)) return { run: folder, rank: lowest };
  const words = stem.replace(/_(?=ctg|utg|rr$)/g, '').split(/[._-]/);
  const rank = STAGES.findIndex((stage) => words.some((word) => stage.test(word)));
  if (rank < 0) return undefined;
  // What is left names the sample, and keeps near-identical isolates apart.
  const sample = words.filter(
    (word) => !FILLER.test(word) && !STAGES.some((stage) => stage.test(word)),
  );
  return { run: folder + sample.join('.'), rank: rank + (isGraph ? STAGES.length : 0) };
}
