import type { PointAddress } from './address';

export type JsonPath = readonly (string | number)[];

/** A range in a text, or a cell in a sheet. Counted from 1; the end is the first column past it. */
export interface Span {
  line: number;
  column: number;
  endColumn?: number;
}

/** A problem and where it is. A family fills in what it knows of `point`, `path` and `span`. */
export interface Finding {
  severity: 'error' | 'warning';
  message: string;
  /** The field at fault. The Problems list leads there. */
  point?: PointAddress;
  /** Where it is in the file: from the controller when a family reports it, else from the root. */
  path?: JsonPath;
  /** Where it is in a source text or an imported sheet. In a project, `path` then leads to the line's string. */
  span?: Span;
  /**
   * It is outside what a real unit runs with, so the simulation marks that controller's values as not simulated. Of an
   * error it says that no unit could even hold this, and then a scenario that depends on the controller fails.
   */
  impossible?: boolean;
  /** Filled in by the project. */
  controller?: string;
}

/** The same findings, with each error marked as one that no real unit could hold. */
export function asImpossible<F extends Finding>(findings: readonly F[]): F[] {
  return findings.map((finding) => (finding.severity === 'error' ? { ...finding, impossible: true } : finding));
}

export function hasErrors(findings: readonly Finding[]): boolean {
  return findings.some(({ severity }) => severity === 'error');
}
