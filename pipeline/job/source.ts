// Turns what a format has read into a job: defaults, distinct ids, totals and warnings.
import { DEFAULT_METHOD, DEFAULT_TOLERANCE, type Options } from '../../engine/api/base.js';
import { asFault, entryOf, type Defaults } from './entry.js';
import { JobFileError, quote } from './errors.js';
import { IdRegistry } from './ids.js';
import { entrySize, entryVariants, type JobEntry } from './items.js';
import { JOB_KEYS, refuseUnknownKeys } from './keys.js';
import { MAX_COLUMNS, MAX_RESULTS } from './limits.js';
import { Neighbours } from './neighbours.js';
import { readParameters } from './parameters.js';
import type { Reading, Row, Warn } from './row.js';
import { layerSettings, readSettings } from './settings.js';
import { SettingsTally } from './settings-tally.js';
import { UnusedColumns } from './unused-columns.js';
import { UnusedParameters } from './unused-parameters.js';
import { isAbsent, readText } from './values.js';
import { Warnings } from './warnings.js';

export interface JobSource {
  name: string;
  /** The headings of the extra columns. */
  columns: string[];
  warnings: string[];
  /** Names what else the file holds, such as titles and columns that no item uses, and the settings that rows leave empty. */
  note?: string;
  /** How many integrands the job expands to, and how many results they give. */
  size: { integrands: number; results: number };
  /** Each call starts again from the first entry. */
  entries(): AsyncIterable<JobEntry>;
}

const ignore: Warn = () => {};

function forWholeJob<T>(place: string, read: () => T): T {
  try {
    return read();
  } catch (thrown) {
    throw new JobFileError(place + asFault(thrown).message);
  }
}

function readHeader({ header }: Reading, overrides: Options): { name?: string; defaults: Defaults } {
  const defaults: Defaults = { methods: [DEFAULT_METHOD], tolerances: [DEFAULT_TOLERANCE] };
  let name: string | undefined;
  for (const [key, value] of Object.entries(header?.fields ?? {})) {
    const line = header?.lines?.get(key);
    forWholeJob(line === undefined ? '' : `line ${line}: `, () => {
      refuseUnknownKeys({ [key]: value }, JOB_KEYS);
      if (isAbsent(value)) return;
      if (key === 'description' || key === '$schema') readText(key, value);
      if (key === 'name') name = readText(key, value);
      if (key === 'parameters') defaults.parameters = readParameters(value);
      readSettings({ [key]: value });
    });
  }
  // Each was checked alone for the sake of its line. Read together, they do not depend on the order of the keys.
  const own = layerSettings(defaults, readSettings(header?.fields ?? {}));
  const flags = forWholeJob('', () => readSettings({ ...overrides }));
  if (overrides.parameters !== undefined) {
    own.parameters = { ...own.parameters, ...forWholeJob('', () => readParameters(overrides.parameters)) };
  }
  return { name, defaults: layerSettings(own, flags) };
}

/** A first pass over the rows, so that whatever is wrong with the job as a whole is known before any work starts. */
export class Survey {
  private readonly name: string;
  private readonly defaults: Defaults;
  private readonly columns: Set<string>;
  private readonly ids = new IdRegistry();
  /** By position. Later passes need only these, and not the registry. */
  private readonly renamed = new Map<number, string>();
  private readonly warnings = new Warnings();
  private readonly unusedColumns: UnusedColumns;
  private readonly unusedParameters: UnusedParameters;
  private readonly size = { integrands: 0, results: 0 };
  private readonly tally = new SettingsTally();
  private readonly neighbours = new Neighbours();
  private position = 0;
  private line = 0;
  private hasIntegral = false;

  constructor(
    private readonly reading: Reading,
    fallbackName: string,
    private readonly overrides: Options,
  ) {
    const { name, defaults } = readHeader(reading, overrides);
    this.name = name ?? fallbackName;
    this.defaults = defaults;
    this.unusedColumns = new UnusedColumns(reading.columns);
    this.unusedParameters = new UnusedParameters(defaults.parameters);
    this.columns = new Set(reading.columns);
  }

  readonly warn = (message: string, place = ''): void => this.warnings.add(message, place);

  private readonly warnOfRow: Warn = (message) => this.warn(message, `${this.reading.unit} ${this.line}`);

  add(rows: Row[]): void {
    try {
      for (const row of rows) this.addRow(row);
    } catch (thrown) {
      if (thrown instanceof JobFileError) thrown.message = `${this.reading.unit} ${this.line}: ${thrown.message}`;
      throw thrown;
    }
  }

  private addRow(row: Row): void {
    this.line = row.line;
    const entry = entryOf(row, ++this.position, this.reading.unit, this.defaults, this.warnOfRow);
    const results = entrySize(entry) * entryVariants(entry);
    this.size.integrands += entrySize(entry);
    this.size.results += results;
    if (this.size.results > MAX_RESULTS) {
      throw new JobFileError(`the job reaches ${this.size.results} results, and the limit is ${MAX_RESULTS}; split it`);
    }
    const id = this.ids.claim(entry.id, this.position, results > 1);
    if (id !== entry.id) {
      this.renamed.set(this.position, id);
      this.warnOfRow(`the id ${quote(entry.id)} is already in use, so this item is ${quote(id)}`);
    }
    this.neighbours.add(row, entry, this.warnOfRow);
    this.tally.add(row, entry);
    this.unusedColumns.add(row, entry);
    this.unusedParameters.add(row, entry);
    const { from, valueOnly, reference } = entry.options ?? {};
    this.hasIntegral ||= (from ?? valueOnly ?? reference) !== undefined;
    for (const heading in entry.columns) this.columns.add(heading);
    if (this.columns.size > MAX_COLUMNS) throw new JobFileError(`the job passes the limit of ${MAX_COLUMNS} columns`);
  }

  private notes(): string[] {
    const { unread = [], header, unit } = this.reading;
    const unused = [...this.unusedColumns.unread(), ...unread];
    const passedOver = unused.length === 0 ? [] : [`No integral depends on ${unused.join('; ')}.`];
    return header === undefined ? [...passedOver, ...this.tally.notes(unit)] : passedOver;
  }

  finish(): JobSource {
    if (this.position === 0) throw new JobFileError('there are no items');
    const { reading, defaults, renamed, name, size } = this;
    this.tally.warnOfIdleFlags(this.overrides, this.warn);
    this.unusedColumns.report(this.warn);
    this.unusedParameters.report(this.warn);
    for (const name of ['valueOnly', 'reference'] as const) {
      if (defaults.options?.[name] && !this.hasIntegral)
        this.warn(`"${name}" has no effect, since no item has the limits "from" and "to"`);
    }
    const warnings = this.warnings.list();
    const note = this.notes().join(' ') || undefined;
    return {
      name,
      columns: [...this.columns],
      warnings,
      note,
      size,
      entries: () => entriesOf(reading, defaults, renamed),
    };
  }
}

async function* entriesOf(reading: Reading, defaults: Defaults, renamed: Map<number, string>): AsyncIterable<JobEntry> {
  let position = 0;
  for await (const rows of reading.rows(ignore)) {
    for (const row of rows) {
      const entry = entryOf(row, ++position, reading.unit, defaults, ignore);
      entry.id = renamed.get(position) ?? entry.id;
      yield entry;
    }
  }
}
