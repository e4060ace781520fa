// Decides which names of an integrand get their values from the job, and so which is the variable.
import { infinityOf, isUsualVariable, namesIn, namesInConstant, type Names } from '../../engine/api/integrand.js';
import {
  warnOfHiddenNames,
  warnOfLabelledColumns,
  warnOfOtherSpellings,
  warnOfUnits,
  warnOfUnusedNames,
} from './binding-slips.js';
import { constantText } from './constants.js';
import { ItemError, quote } from './errors.js';
import type { JobEntry } from './items.js';
import { looksNumeric } from './numbers.js';
import { isName } from './parameters.js';
import type { Row, Warn } from './row.js';
import { narrowed } from './values.js';

const BUILT_IN = /^(?:pi|[eij]|re|im|abs|conj)$/i;

function unresolvedLimits({ options }: JobEntry): string[] {
  return [options?.from, options?.to].filter((limit): limit is string => limit !== undefined && !looksNumeric(limit));
}

function unresolvedReference({ options }: JobEntry): string[] {
  const reference = options?.reference;
  return reference === undefined || reference === 'auto' || looksNumeric(reference) ? [] : [reference];
}

/** The names that a limit or a reference needs values for. A parameter or a column comes before a constant of its name. */
function limitNames(limit: string, given: string[], row: Row): string[] {
  const word = limit.replace(/^-/, '');
  if (isName(word) && (given.includes(word) || headingInAnyCase(word, row, []) !== undefined)) return [word];
  return infinityOf(limit) === undefined ? namesInConstant(limit, [...given, ...candidateNames(limit, row)]) : [];
}

function columnValue(row: Row, heading: string, warn: Warn): string {
  const cell = narrowed(row.columns?.[heading].trim() ?? '');
  const number = row.plainNumber?.(heading, cell, warn) ?? cell;
  const constant = constantText(`column ${heading}`, number);
  if (constant !== undefined) return constant;
  throw new ItemError(`${heading} needs a number, but its column ${cell === '' ? 'is empty' : `holds ${quote(cell)}`}`);
}

/**
 * The column for each of the `free` names but one, the variable. Unless it is declared, that one is x if x occurs.
 * A heading in another case serves only where the name would otherwise be left unbound beside the variable.
 */
function matchColumns(free: string[], declared: string | undefined, row: Row, warn: Warn): Map<string, string> {
  const columns = row.columns ?? {};
  const isNumeric = (heading: string): boolean => looksNumeric(columns[heading].trim().replace(',', '.'));
  const matches = new Map(free.filter((name) => Object.hasOwn(columns, name)).map((name) => [name, name]));
  let variable = declared ?? (free.includes('x') ? 'x' : undefined);
  if (variable === undefined && matches.size === free.length) {
    if (free.length > 1) {
      const names = free.join(', ');
      throw new ItemError(`each of ${names} has a column, so none is the variable; rename its column`, 'ambiguous');
    }
    variable = free[0];
  }
  if (variable !== undefined && matches.delete(variable) && isNumeric(variable)) {
    warn(`${variable} is the variable of integration, so the column "${variable}" is carried but not substituted`);
  }
  for (const name of ['i', 'j'].filter((unit) => matches.has(unit)))
    warn(`${name} is taken from its column, and not as the imaginary unit`);
  const unmatched = free.filter((name) => name !== variable && !matches.has(name));
  const loose = unmatched.flatMap((name) => {
    const heading = headingInAnyCase(name, row, free);
    return heading === undefined ? [] : [[name, heading] as const];
  });
  if (variable === undefined && loose.length === unmatched.length) return matches;
  for (const [name, heading] of loose) {
    if (BUILT_IN.test(name)) warn(`${name} is taken from the column "${heading}", and not as the constant or function`);
  }
  return new Map([...matches, ...loose]);
}

function headingInAnyCase(name: string, row: Row, taken: string[]): string | undefined {
  const headings = Object.keys(row.columns ?? {});
  if (headings.includes(name)) return name;
  const alike = headings.filter((heading) => heading.toLowerCase() === name.toLowerCase() && !taken.includes(heading));
  return alike.length === 1 ? alike[0] : undefined;
}

/** "for" and "parameters" win over a column. The summary then shows the value that was used. */
function overrideColumns(entry: JobEntry, swept: string[], fixed: Map<string, string>, warn: Warn): void {
  for (const name of [...swept, ...fixed.keys()]) {
    const cell = entry.columns && Object.hasOwn(entry.columns, name) ? entry.columns[name] : undefined;
    const value = fixed.get(name);
    if (cell === undefined || cell === value) continue;
    const key = value === undefined ? 'for' : 'parameters';
    if (cell !== '') warn(`${name} is taken from "${key}", and not from its column, which holds ${quote(cell)}`);
    if (value !== undefined) entry.columns = { ...entry.columns, [name]: value };
  }
}

/** For an integrand whose `names` all have values. Likely one was meant as the variable, if it is x or a running limit. */
function refuseValuedVariable(names: string[], limits: string[]): void {
  const meant = names.includes('x') ? 'x' : names.find((name) => isUsualVariable(name) && limits.includes(name));
  if (meant !== undefined)
    throw new ItemError(`${meant} is given a value, which leaves no variable to integrate over`, 'ambiguous');
}

function refuseInfinite(name: string, values: string[]): void {
  if (values.some((value) => value.endsWith('inf'))) {
    throw new ItemError(`parameter ${name} is infinite, which only a limit can be`);
  }
}

/** In `a: 2*E` beside `E: 3`, E could be either. */
function refuseClashes(name: string, values: string[], known: string[]): void {
  for (const value of values.filter((text) => /\p{L}/u.test(text) && !looksNumeric(text) && !text.endsWith('inf'))) {
    const [clash] = namesInConstant(value, known);
    if (clash === undefined) continue;
    throw new ItemError(`the value of ${name} holds ${clash}, which is both a constant and a parameter`, 'ambiguous');
  }
}

function limitValue(name: string, isLimit: boolean, row: Row, names: string[], warn: Warn): string {
  if (names.includes(name)) {
    throw new ItemError(
      `the ${isLimit ? 'limit' : 'reference'} ${name} is a name in the integrand with no value of its own`,
      'bad-option',
    );
  }
  const heading = headingInAnyCase(name, row, names);
  if (heading !== undefined) return columnValue(row, heading, warn);
  if (!isLimit)
    throw new ItemError(`${quote(name)} in the reference is neither auto, a constant nor a parameter`, 'bad-option');
  throw new ItemError(`the limit ${quote(name)} is not an exact number, inf, -inf or a parameter`, 'bad-option');
}

/** The headings, also in lower case, that could be names in the integrand. Mostly none can, which spares reading it. */
function candidateNames(integrand: string, { columns = {} }: Row): string[] {
  const headings = Object.keys(columns);
  const text = integrand.toLowerCase();
  const isPlain = !/[^ -z]/.test(text);
  return headings
    .filter((heading) => !isPlain || text.includes(heading.toLowerCase()))
    .flatMap((heading) => [heading, heading.toLowerCase()]);
}

/** Rows of parameters mostly repeat one integrand. */
let last: { integrand: string; key: string; names: Names } | undefined;

function cachedNames(entry: JobEntry, known: string[]): Names {
  const { integrand } = entry;
  const key = [entry.variable, entry.order, ...known].join('\n');
  if (last?.integrand !== integrand || last.key !== key)
    last = { integrand, key, names: namesIn(integrand, known, entry) };
  return last.names;
}

/** Sets `entry.parameters` from the fixed values and the row's numeric columns, keeping those that are used. */
export function bindParameters(entry: JobEntry, fixed: Record<string, string> | undefined, row: Row, warn: Warn): void {
  const written = entry.options === undefined ? [] : unresolvedLimits(entry);
  const reference = unresolvedReference(entry);
  const isResolved = written.length + reference.length === 0;
  if (fixed === undefined && entry.sweep === undefined && row.columns === undefined && isResolved) return;
  const swept = entry.sweep?.map((axis) => axis.name) ?? [];
  const given = [...swept, ...Object.keys(fixed ?? {})];
  const known = [...given, ...candidateNames(entry.integrand, row)];
  warnOfLabelledColumns([entry.integrand, ...written, ...reference].join(' '), given, row, warn);
  if (known.length === 0 && isResolved && !Object.keys(row.columns ?? {}).some((heading) => /[^ -z]|\d/.test(heading)))
    return;
  const { symbolic = [] } = entry;
  const { names: all, variable, limits: pasted } = cachedNames(entry, [...known, ...symbolic]);
  // A symbol takes no value from a column, and is not the variable.
  const names = all.filter((name) => given.includes(name) || !symbolic.includes(name));
  if (variable !== undefined && given.includes(variable)) {
    throw new ItemError(`${variable} is the variable, so it cannot be given a value`, 'ambiguous');
  }
  const referred = reference.flatMap((text) => limitNames(text, given, row));
  const limits = [...[...written, ...pasted].flatMap((limit) => limitNames(limit, given, row)), ...referred];
  if (names.every((name) => given.includes(name))) refuseValuedVariable(names, variable === undefined ? limits : []);
  warnOfUnusedNames(swept, given, names, limits, warn);

  const isUsed = (name: string): boolean => !swept.includes(name) && (names.includes(name) || limits.includes(name));
  const values = new Map(Object.entries(fixed ?? {}).filter(([name]) => isUsed(name)));
  overrideColumns(entry, swept, values, warn);
  const free = names.filter((name) => !given.includes(name));
  warnOfUnits(written, warn);
  warnOfOtherSpellings(names, given, row, warn);
  for (const [name, heading] of matchColumns(free, variable, row, warn))
    values.set(name, columnValue(row, heading, warn));
  for (const name of limits) {
    if (!swept.includes(name) && !values.has(name))
      values.set(name, limitValue(name, !referred.includes(name), row, names, warn));
  }

  const isOnlyLimit = (name: string): boolean =>
    limits.includes(name) && !names.includes(name) && !referred.includes(name);
  for (const [name, value] of values) if (!isOnlyLimit(name)) refuseInfinite(name, [value]);
  for (const axis of entry.sweep ?? []) {
    if ('values' in axis && !isOnlyLimit(axis.name)) refuseInfinite(axis.name, axis.values);
  }
  const valued = [...given, ...Object.keys(row.columns ?? {})];
  for (const [name, value] of values) refuseClashes(name, [value], valued);
  for (const axis of entry.sweep ?? []) if ('values' in axis) refuseClashes(axis.name, axis.values, valued);
  if (values.size > 0) entry.parameters = Object.fromEntries(values);
  warnOfHiddenNames(entry, given, names, row, warn);
}
