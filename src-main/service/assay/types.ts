import type { Axis, Breakdown, Overview, SampleOutcome } from '../../analysis/assay/types.ts';
import type { AssayExport } from '../../analysis/assay/report/writeAssays.ts';
import type { RecordData } from '../../analysis/records/recordData.ts';
import type { Assay, AssayOptions } from '../../common/assays.ts';

export interface AssayQuestion {
  collection: number;
  assays: Assay[];
  options: AssayOptions;
}

/** An overview, and how the window first divides the samples. */
export interface Opening extends Overview {
  period: Axis | null;
  field: string | null;
}

/** As many groups as a chart can hold: the largest, or the latest periods. */
export interface ShownBreakdown extends Breakdown {
  axis: Axis;
  omitted: { groups: number; samples: number };
}

export type SampleRow = SampleOutcome & RecordData;

export type ExportJob = AssayQuestion & AssayExport & { path: string };
