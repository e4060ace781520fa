// Expands entries into items. It loads no file reader, so that every stage can import it.
import {
  negateText,
  Rational,
  type Method,
  type Options,
  type Input,
  type Order,
  type ReadingOption,
} from '../../engine/api/base.js';
import type { Fault } from './errors.js';
import { logValue, type LogRange } from './log-range.js';
import { looksNumeric, numberText } from './numbers.js';

/** One parameter of a sweep: a list, the `count` values start + k·step, or values in equal ratios. */
export type Axis = { name: string } & (
  { values: string[] } | { start: string; step: string; count: number } | LogRange
);

/** What the variants of an entry share. A limit or a reference may be an expression in the parameters. */
export interface SharedOptions extends Omit<Options, 'method' | 'tolerance' | ReadingOption> {
  from?: string;
  to?: string;
  reference?: string;
}

/** One row or one unexpanded sweep, with the job's defaults and the flags applied. It is JSON-safe. */
export interface JobEntry {
  id: string;
  integrand: string;
  methods: Method[];
  tolerances: string[];
  options?: SharedOptions;
  parameters?: Record<string, string>;
  symbolic?: string[];
  variable?: string;
  order?: Order;
  /** The last axis varies fastest. */
  sweep?: Axis[];
  columns?: Record<string, string>;
  error?: Fault;
}

/** One integrand. Each variant is a line of `results.jsonl`; with `error`, each is an error result. */
export interface JobItem {
  problem: Pick<Input, 'integrand' | ReadingOption>;
  variants: { id: string; options: Options }[];
  /** Extra columns for `summary.csv`. */
  columns?: Record<string, string>;
  error?: Fault;
}

/** The names that have a fixed or a swept value. */
export function valuedNames({ parameters = {}, sweep = [] }: JobEntry): string[] {
  return [...Object.keys(parameters), ...sweep.map(({ name }) => name)];
}

export function axisSize(axis: Axis): number {
  return 'values' in axis ? axis.values.length : axis.count;
}

export function axisValue(axis: Axis, index: number): string {
  if ('values' in axis) return axis.values[index];
  if ('ratio' in axis) return logValue(axis, index);
  const offset = Rational.parse(axis.step).multiply(Rational.of(BigInt(index)));
  return numberText(Rational.parse(axis.start).add(offset));
}

/** How many integrands the entry expands to. */
export function entrySize(entry: JobEntry): number {
  return entry.sweep?.reduce((size, axis) => size * axisSize(axis), 1) ?? 1;
}

/** How many results each of those integrands gives. */
export function entryVariants(entry: JobEntry): number {
  return entry.methods.length * entry.tolerances.length;
}

function sweepPoint(sweep: Axis[], index: number): [string, string][] {
  const point: [string, string][] = [];
  let rest = index;
  for (let k = sweep.length - 1; k >= 0; k--) {
    const size = axisSize(sweep[k]);
    point.unshift([sweep[k].name, axisValue(sweep[k], rest % size)]);
    rest = Math.floor(rest / size);
  }
  return point;
}

function bindLimit(limit: string, parameters: Record<string, string>): string {
  const name = limit.startsWith('-') ? limit.slice(1) : limit;
  if (!Object.hasOwn(parameters, name) || !looksNumeric(parameters[name])) return limit;
  return name === limit ? parameters[name] : negateText(parameters[name]);
}

/** An id lists in brackets whatever varies within its entry: `pade[n=8 lrt]`. */
function variantsOf(entry: JobEntry, labels: string[], shared: SharedOptions | undefined): JobItem['variants'] {
  const { id, methods, tolerances } = entry;
  const variants: JobItem['variants'] = [];
  for (const method of methods) {
    for (const tolerance of tolerances) {
      const parts = [...labels];
      if (methods.length > 1) parts.push(method);
      if (tolerances.length > 1) parts.push(`tolerance=${tolerance}`);
      variants.push({
        id: parts.length === 0 ? id : `${id}[${parts.join(' ')}]`,
        options: { method, tolerance, ...shared },
      });
    }
  }
  return variants;
}

/** The item at `index`, for 0 ≤ index < entrySize(entry), found without expanding the others. */
export function entryItem(entry: JobEntry, index: number): JobItem {
  const { integrand, sweep, error } = entry;
  let { parameters, options, columns } = entry;
  let labels: string[] = [];
  if (sweep !== undefined) {
    const point = sweepPoint(sweep, index);
    parameters = { ...parameters, ...Object.fromEntries(point) };
    // A column of a swept name shows the value that is used.
    for (const [name, value] of point) {
      if (columns !== undefined && Object.hasOwn(columns, name)) columns = { ...columns, [name]: value };
    }
    if (entrySize(entry) > 1) labels = point.map(([name, value]) => `${name}=${value}`);
  }
  if (parameters !== undefined && options?.from !== undefined && options.to !== undefined) {
    options = { ...options, from: bindLimit(options.from, parameters), to: bindLimit(options.to, parameters) };
    // An infinite value serves only as a limit.
    parameters = Object.fromEntries(Object.entries(parameters).filter(([, value]) => !value.endsWith('inf')));
  }
  const item: JobItem = {
    problem: parameters === undefined ? { integrand } : { integrand, parameters },
    variants: variantsOf(entry, labels, options),
  };
  if (entry.symbolic !== undefined) item.problem.symbolic = entry.symbolic;
  if (entry.variable !== undefined) item.problem.variable = entry.variable;
  if (entry.order !== undefined) item.problem.order = entry.order;
  if (columns !== undefined) item.columns = columns;
  if (error !== undefined) item.error = error;
  return item;
}
