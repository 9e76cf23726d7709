import { statSync } from 'node:fs';
import { join } from 'node:path';
import { Catalogue } from './catalogue/catalogue.ts';
import { CATALOGUE_FILE } from './catalogue/schema.ts';
import { fileStamp } from './files.ts';
import { unmapFiles, type Region } from './mapping.ts';
import { mapSegments, segmentPath } from './segments.ts';

/** What a worker needs to read a collection that another thread has mapped. */
export interface SharedCollection {
  path: string;
  generation: string;
  regions: Region[];
}

/** Owns the mappings of one state of a collection. */
export class MappedCollection {
  readonly shared: SharedCollection;
  private readonly stamps: [path: string, stamp: string][];

  /** Leaves the catalogue that it read open, for the caller to use or close. */
  static open(path: string): { mapped: MappedCollection; catalogue: Catalogue } {
    for (;;) {
      const stamp = fileStamp(join(path, CATALOGUE_FILE));
      const catalogue = new Catalogue(path);
      try {
        return { mapped: new MappedCollection(path, catalogue, stamp), catalogue };
      } catch (error) {
        catalogue.close();
        // A writer may have merged a segment away since the catalogue was read.
        if (fileStamp(catalogue.path) === stamp) throw error;
      }
    }
  }

  private constructor(path: string, catalogue: Catalogue, stamp: string) {
    const files = catalogue.segments.map((entry) => segmentPath(path, entry));
    this.stamps = [
      [catalogue.path, stamp],
      ...files.map((file): [string, string] => [file, fileStamp(file)]),
    ];
    this.shared = {
      path,
      generation: catalogue.generation,
      regions: mapSegments(path, catalogue.segments),
    };
  }

  /** Whether any file has changed or gone since it was opened. */
  isStale(): boolean {
    return this.stamps.some(([path, stamp]) => fileStamp(path) !== stamp);
  }

  /** A segment that was cut short in place: reading its mapping would kill the process. */
  truncatedFile(): string | undefined {
    return this.stamps.slice(1).find(([path], i) => {
      const { unmapped, bytes } = this.shared.regions[i];
      return !unmapped && (statSync(path, { throwIfNoEntry: false })?.size ?? Infinity) < bytes;
    })?.[0];
  }

  close(): void {
    unmapFiles(this.shared.regions);
  }
}
