/** A structure has outgrown the 32-bit offsets of one segment. */
export class DoesNotFit extends Error {
  readonly part: 'moveTable' | 'grammar' | 'segment';

  constructor(part: DoesNotFit['part']) {
    super(part);
    this.part = part;
  }
}
