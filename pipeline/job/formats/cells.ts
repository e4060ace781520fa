import type { Fault } from '../errors.js';

/** What a workbook knows of a cell beyond its text. It matters only where the cell serves as a value. */
export interface CellDetail {
  /** A number has a decimal point whatever the text cells use. */
  type?: 'number' | 'date';
  /** The value, where the formatting is part of it: 10^(-3) for a raised -3. */
  value?: string;
  /** Names whose lowered letters are read as plain ones. */
  indexedNames?: string[];
  isStruck?: boolean;
  isComputed?: boolean;
  /** The spreadsheet's 15 digits did not hold the number. */
  isRounded?: boolean;
  /** A spreadsheet makes one number of a typed `1 1/2` or `-1 -2`. */
  mayBeList?: boolean;
  /** Why the value may not be what the user sees or means. It completes "the cell …". */
  doubt?: string;
}

/** One row of a table, as text. */
export interface Cells {
  line: number;
  cells: string[];
  details?: (CellDetail | undefined)[];
  fault?: Fault;
}
