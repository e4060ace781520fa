// Checks one row and makes it an entry.
import { SnintError, type Method } from '../../engine/api/base.js';
import { hasLimits, integrandFromCoefficients } from '../../engine/api/integrand.js';
import { bindParameters } from './binding.js';
import { constantText } from './constants.js';
import { dateError, type Fault, ItemError, quote } from './errors.js';
import type { JobEntry, SharedOptions } from './items.js';
import { MAX_ID_LENGTH } from './limits.js';
import { exactText, looksNumeric } from './numbers.js';
import { readParameters, readSweep } from './parameters.js';
import { looksLikeDate } from './resemblance.js';
import type { Row, Warn } from './row.js';
import { layerSettings, readSettings, type Settings } from './settings.js';
import { isAbsent, readText, readWord, type Mapping } from './values.js';

/** Members in square brackets. Other entries carry no order, so that they stay as a released job's are. */
const MAY_HOLD_LIST = /\[[^[\]]*(?:[,;]|[^-+*/^\s[]\s+[-+]?[^-+*/^\s\]])|\][,;\s][^[\]]*\]/;

/** The options that need limits. */
const DEFINITE_OPTIONS = [
  ['principalValue', 'a principal value'],
  ['valueOnly', 'a value alone'],
  ['reference', 'a reference'],
] as const;

/** The job's defaults under the flags. */
export interface Defaults extends Settings {
  methods: Method[];
  tolerances: string[];
  parameters?: Record<string, string>;
}

/** What is wrong with a value. Anything else that was thrown is thrown again. */
export function asFault(thrown: unknown): Fault {
  if (thrown instanceof ItemError || thrown instanceof SnintError) return thrown;
  throw thrown;
}

function readId(value: unknown): string {
  const id = readText('id', value);
  if (id.length <= MAX_ID_LENGTH) return id;
  throw new ItemError(`the id ${quote(id)} is longer than the limit of ${MAX_ID_LENGTH} characters`, 'too-large');
}

function readCoefficients(key: string, value: unknown): string[] {
  if (isAbsent(value)) return ['1'];
  const list: unknown[] = Array.isArray(value) ? value : [value];
  if (list.length === 0) throw new ItemError(`${key} is an empty list`);
  return list.map((one) => {
    const text = readWord(`a coefficient of ${key}`, one, 'a number');
    // Powers are left to the engine, which bounds their total size.
    if (looksNumeric(text)) return /[\^*]|e.?\d{3}/i.test(text) ? text : exactText(key, text);
    if (constantText(key, text) !== undefined) return text;
    throw new ItemError(`a coefficient of ${key} is ${quote(text)}; give a number`);
  });
}

function coefficientsText(numerator: unknown, denominator: unknown, { order, variable }: Settings): string {
  if (order === undefined) {
    throw new ItemError(
      'coefficient lists need "order": descending (highest power first, as in MATLAB) or ascending (constant first)',
      'ambiguous',
    );
  }
  return integrandFromCoefficients(
    {
      numerator: readCoefficients('numerator', numerator),
      denominator: readCoefficients('denominator', denominator),
      order,
    },
    variable,
  );
}

function readIntegrand({ integrand, numerator, denominator }: Mapping, settings: Settings): string {
  const hasLists = !isAbsent(numerator) || !isAbsent(denominator);
  if (isAbsent(integrand)) {
    if (hasLists) return coefficientsText(numerator, denominator, settings);
    throw new ItemError('there is no "integrand" (nor "numerator" and "denominator")');
  }
  if (hasLists) throw new ItemError('give "integrand", or "numerator" and "denominator", but not both');
  const text = readText('integrand', integrand, 'an expression such as "1/(x^2+1)"').trim();
  if (looksLikeDate(text)) throw dateError('integrand', text);
  return text;
}

function checkInterval(integrand: string, options: SharedOptions, own: SharedOptions | undefined): SharedOptions {
  if ((options.from === undefined) !== (options.to === undefined)) {
    const missing = options.from === undefined ? 'from' : 'to';
    throw new ItemError(`a definite integral needs both limits, and "${missing}" is missing`, 'bad-option');
  }
  const asked = options.from === undefined ? DEFINITE_OPTIONS.filter(([name]) => options[name]) : [];
  if (asked.length === 0 || hasLimits(integrand)) return options;
  const [, what] = asked.find(([name]) => own?.[name]) ?? [];
  if (what !== undefined) throw new ItemError(`${what} needs the limits "from" and "to"`, 'bad-option');
  // As defaults they apply to the definite integrals only. A released job's fingerprint holds the `false`.
  const indefinite = { ...options, valueOnly: undefined, reference: undefined };
  return options.principalValue ? { ...indefinite, principalValue: false } : indefinite;
}

/** An empty value means "not given", but a ditto is left empty too, and pandas writes an infinity as null. */
function warnOfBlanks(fields: Mapping, { options }: Defaults, warn: Warn): void {
  for (const key of isAbsent(fields.integrand) ? ['numerator', 'denominator'] : [])
    if (fields[key] === null || fields[key] === '') warn(`the empty ${key} is read as 1, not as the one above`);
  for (const key of ['from', 'to'] as const)
    if (fields[key] === null && options?.[key] !== undefined)
      warn(`"${key}" is null, so it is the job's ${options[key]}`);
}

/** Fills `entry` step by step, so that an error result still has the id, integrand and variants that could be read. */
function fill(entry: JobEntry, row: Row, defaults: Defaults, warn: Warn): void {
  const { fields } = row;
  if (typeof fields.integrand === 'string') entry.integrand = fields.integrand;
  if (!isAbsent(fields.id)) entry.id = readId(fields.id);
  row.warnings?.forEach((message) => warn(message));
  if (row.fault !== undefined) return;
  const own = readSettings(fields);
  const settings = layerSettings(defaults, own);
  const { methods, tolerances, variable, order, options } = settings;
  entry.methods = methods;
  entry.tolerances = tolerances;
  entry.integrand = readIntegrand(fields, settings);
  warnOfBlanks(fields, defaults, warn);
  if (variable !== undefined) entry.variable = variable;
  if (settings.symbolic?.length) entry.symbolic = settings.symbolic;
  if (order !== undefined && MAY_HOLD_LIST.test(entry.integrand)) entry.order = order;
  if (options !== undefined) entry.options = checkInterval(entry.integrand, options, own.options);
  const sweep = isAbsent(fields.for) ? [] : readSweep(fields.for, warn);
  if (sweep.length > 0) entry.sweep = sweep;
  const fixed = isAbsent(fields.parameters) ? undefined : readParameters(fields.parameters);
  const twice = fixed && sweep.find((axis) => Object.hasOwn(fixed, axis.name));
  if (twice) throw new ItemError(`${twice.name} is under both "for" and "parameters"`);
  bindParameters(entry, fixed === undefined ? defaults.parameters : { ...defaults.parameters, ...fixed }, row, warn);
}

/** `position` counts the job's items from 1. Unlike the line, it stays the same when comments are added. */
export function entryOf(row: Row, position: number, unit: string, defaults: Defaults, warn: Warn): JobEntry {
  const { methods, tolerances } = defaults;
  const entry: JobEntry = { id: `item-${position}`, integrand: '', methods, tolerances };
  if (row.columns !== undefined) entry.columns = row.columns;
  let { fault } = row;
  try {
    fill(entry, row, defaults, warn);
  } catch (thrown) {
    fault ??= asFault(thrown);
  }
  if (fault !== undefined) {
    delete entry.sweep;
    delete entry.options;
    entry.error = { code: fault.code, message: `${unit} ${row.line}: ${fault.message}` };
  }
  return entry;
}
