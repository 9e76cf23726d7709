import type { JoinSummary } from '../../common/joins.ts';
import { encodingNamed } from '../../sources/text/encodings.ts';
import type { Catalogue } from '../../storage/catalogue/catalogue.ts';
import { editCollection } from '../../storage/collectionEdit.ts';
import { RecordMetadata } from './recordMetadata.ts';
import type { MetadataChoices } from './types.ts';

/** Changes the catalogue alone. */
export async function attachMetadata(
  collection: string,
  choices: MetadataChoices,
): Promise<{ join: JoinSummary | null; notices: string[] }> {
  if (choices.encoding !== undefined) encodingNamed(choices.encoding);
  return editCollection(collection, 'change', async (edit) => {
    const previous = edit.previous as Catalogue;
    edit.catalogue.addAll(previous);
    edit.catalogue.segments = previous.segments;
    const metadata = new RecordMetadata(edit.catalogue, choices);
    const table = await metadata.joinTable();
    await metadata.finish();
    await edit.commit(previous.type);
    return { join: table?.join ?? null, notices: metadata.notices };
  });
}
