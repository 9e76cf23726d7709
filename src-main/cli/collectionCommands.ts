import { Option, type Command } from 'commander';
import { counted } from '../common/words.ts';
import { JOIN_RULE_NAMES } from '../common/joins.ts';
import { KINDS } from '../engine/kinds/segmentIndex.ts';
import { TEXT_TYPES } from '../engine/letters.ts';
import { printable } from '../common/printable.ts';
import type { AnnotateOptions } from '../collection/importing/annotateCollection.ts';
import type { SegmentSettings } from '../collection/importing/segmentWriter.ts';
import { withCollection } from '../collection/querying/collection.ts';
import { readInfo } from '../collection/querying/info.ts';
import type { CollectionInfo } from '../collection/querying/types.ts';
import { renaming, repeated, wholeNumber } from './arguments.ts';
import type { IndexFlags, MetadataFlags } from './indexCommand.ts';
import { byteSize } from './byteSize.ts';
import { say } from './messages.ts';
import { print } from './output.ts';

const ENCODING = [
  '--encoding <name>',
  'of text that is not Unicode, such as shift_jis or koi8-r',
] as const;

/** The code that builds is loaded only when it runs, so that queries start fast. */
export function addCollectionCommands(program: Command): void {
  withMetadataOptions(withSegmentOptions(program.command('index')))
    .description('build a collection from files, folders, standard input (-) or a git history')
    .argument('[inputs...]')
    .requiredOption('-o, --output <collection>', 'the folder to make, NAME.ambit')
    .addOption(new Option('--type <type>', 'in place of the detected one').choices(TEXT_TYPES))
    .option('--circular', 'every record is circular')
    .option('--metadata <file>', 'a table to join: CSV, TSV, .xlsx or JSON Lines')
    .option('--append', 'add to an existing collection')
    .option('--skip-duplicates', 'leave out records with the name and letters of an earlier one')
    .option('--force', 'replace an existing collection')
    .option('--versions', "read a folder's files as one document's history, in natural order")
    .option('--git <repository>', 'index every version of its text files')
    .option(
      '--ref <ref>',
      'where the history ends; repeatable, and the first is current (default: HEAD)',
      repeated,
    )
    .option('--all', 'every branch and tag too')
    .option('--path <pathspec>', 'only these files; repeatable', repeated)
    .option('--follow', 'read the earlier names of those files too')
    .option('--first-parent', 'follow only the first parent of merges')
    .option('--skip-missing', "read on where a partial clone lacks a file's content")
    .action(async (inputs: string[], flags: IndexFlags) =>
      (await import('./indexCommand.ts')).index(inputs, flags),
    );

  withMetadataOptions(program.command('metadata'))
    .description('attach a table to a collection, without rebuilding it')
    .argument('<collection>')
    .argument('[table]')
    .action(async (path: string, metadata: string | undefined, flags: MetadataFlags) => {
      await (await import('./indexCommand.ts')).attach(path, { ...flags, metadata });
      say(`The fields of ${path} are: ${readInfo(path).fields.join(', ')}.`);
    });

  program
    .command('annotate')
    .description('add the genes of GFF3, GenBank or EMBL files, without rebuilding')
    .argument('<collection>')
    .argument('<files...>', 'files, folders, or - for standard input')
    .option('--replace', 'a record that gets features loses all its earlier ones')
    .option(...ENCODING)
    .action(async (path: string, inputs: string[], flags: Omit<AnnotateOptions, 'inputs'>) =>
      (await import('./annotateCommand.ts')).annotate(path, { ...flags, inputs }),
    );

  program
    .command('join')
    .description('combine collections, without rebuilding them')
    .argument('<parts...>')
    .requiredOption('-o, --output <collection>')
    .option('--force', 'replace an existing collection')
    .action(async (parts: string[], { output, force }: { output: string; force?: boolean }) => {
      await (
        await import('../collection/importing/joinCollections.ts')
      ).joinCollections(parts, output, force);
      const { records, segments } = readInfo(output);
      say(`${output} has ${counted(records, 'record')} in ${counted(segments, 'segment')}.`);
    });

  withSegmentOptions(program.command('optimize'))
    .description('merge the segments of a collection, and pack it where that pays')
    .argument('<collection>')
    .action(async (path: string, settings: Partial<SegmentSettings>) =>
      (await import('./indexCommand.ts')).optimize(path, settings),
    );

  program
    .command('info')
    .description('describe a collection')
    .argument('<collection>')
    .addOption(new Option('--format <format>').choices(['table', 'json']).default('table'))
    .action(async (path: string, { format }: { format: string }) => {
      const info = await withCollection(path, (collection) => collection.info);
      print(format === 'json' ? [`${JSON.stringify(info)}\n`] : infoLines(info));
    });

  program
    .command('verify')
    .description('check every byte of a collection')
    .argument('<collection>')
    .action(async (path: string) => {
      await withCollection(path, (collection) => collection.verify());
      print([`${printable(path)} is intact.\n`]);
    });
}

function withSegmentOptions(command: Command): Command {
  return command
    .addOption(new Option('--kind <kind>', 'the kind of index').choices(['auto', ...KINDS]))
    .option('--threads <n>', 'the most to use (default: one for each core)', wholeNumber(1))
    .option('--segment-size <letters>', 'the most letters in a segment', wholeNumber(1))
    .option(
      '--memory <size>',
      "the most to use, such as 4G (default: half the machine, within a job's limit)",
      byteSize,
    );
}

function withMetadataOptions(command: Command): Command {
  return command
    .option(...ENCODING)
    .option('--key <column>', "the table's column that names the records (default: the best)")
    .addOption(
      new Option('--join <rule>', 'what the key is compared with').choices(JOIN_RULE_NAMES),
    )
    .option('--date-field <field>', 'the field that first and last dates come from')
    .option('--rename-field <old=new>', 'such as part2=accession; repeatable', renaming)
    .option('--skip-field <field>', 'leave it out; repeatable', repeated);
}

function infoLines(info: CollectionInfo): string[] {
  return Object.entries(info)
    .filter(([, value]) => value !== null)
    .map(([name, value]) => `${name.padEnd(14)}${printable([value].flat().join(', '))}\n`);
}
