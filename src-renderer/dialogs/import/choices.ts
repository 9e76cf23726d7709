import type { Argument } from '../../../src-main/service/api.ts';

/** What the user has changed of how the files and the table are read. */
export interface Choices extends Omit<Argument<'previewImport'>, 'inputs' | 'collection'> {
  skipFields: string[];
  renameFields: Record<string, string>;
}
