// From text to a value: an integrand, or a constant such as a limit or the value of a parameter.
import { SnintError } from '../base/errors.js';
import { Memory } from '../base/memory.js';
import type { NumberInput } from '../base/number-text.js';
import type { Order } from '../base/options.js';
import { readNumber } from './constants.js';
import { warnOfConstant, warnOfIntegrand } from './doubts/index.js';
import { evaluate, type Scope } from './evaluate.js';
import { namesInConstant } from './names.js';
import { product } from './operations.js';
import { padeOf, type Approximate } from './pade.js';
import { readPasted, type CallLimits, type Notation } from './pasted/index.js';
import * as F from './quotient.js';
import { parse } from './syntax/parser.js';
import type { Step } from './syntax/program.js';
import { NO_VARIABLE, resolveNames } from './syntax/resolve.js';
import { Source } from './syntax/source.js';
import { tokenize } from './syntax/tokenize.js';
import { Deferred, isConstant, isRational, placedAt, type Value } from './value.js';

export type { CallLimits, Notation };

/** Names bound to constant expressions. */
export type Parameters = Readonly<Record<string, NumberInput>>;

export interface Expression {
  value: Value;
  /** `x` for a constant. */
  variable: string;
  /** Present if a list of coefficients was read by it. */
  order?: Order;
  limits?: CallLimits;
}

/** All that is read of a text before its parameters have values. */
interface Program extends Omit<Expression, 'value'>, Pick<ReturnType<typeof readPasted>, 'factors'> {
  steps: Step[];
  isCode: boolean;
  warnings: string[];
}

/** A sweep has one text and many values. */
const programs = new Memory<Program>(8);
const PLAIN_DECIMAL = /^(-?)((?:0|[1-9]\d{0,99})(?:\.\d{1,99})?)$/;

function parameterValue(parameters: Parameters, use: Step): Value {
  const input = parameters[use.text];
  const [, sign, digits] = PLAIN_DECIMAL.exec(String(input)) ?? [];
  if (digits !== undefined) return sign === '' ? readNumber(digits) : F.negate(readNumber(digits));
  const { value } = readConstant(`the value of ${use.text}`, input);
  const [clash] = isRational(value) ? [] : namesInConstant(String(input), Object.keys(parameters));
  if (clash === undefined) return placedAt(value, use);
  throw new SnintError(
    'bad-option',
    `the value of ${use.text} holds ${clash}, which is both a constant and a parameter`,
  );
}

function compile(text: string, given: string[], notation: Notation): Program {
  const source = new Source(text);
  const isParameter = (name: string): boolean => given.includes(name);
  const { tokens: written, reading, limits, factors } = readPasted(source, isParameter, notation);
  const { tokens, variable, order } = resolveNames(source, written, isParameter, reading);
  if (tokens.length === 0) throw new SnintError('syntax', 'the integrand is empty');
  const steps = parse(source, tokens);
  warnOfIntegrand(source, tokens, given, reading.form === 'code');
  return { steps, variable, order, limits, factors, isCode: reading.form === 'code', warnings: source.warnings };
}

function programOf(text: string, names: string[], notation: Notation): Program {
  const read = (): Program => compile(text, names, notation);
  return names.length === 0
    ? read()
    : programs.recall(JSON.stringify([text, names, notation.variable, notation.order]), read);
}

/** The warnings that a text gets only because the `unused` names have values too, as 2e+1 does beside an e. */
export function warningsBeside(text: string, used: string[], unused: string[], notation: Notation): string[] {
  try {
    const [own, all] = [used, [...used, ...unused]].map((names) => programOf(text, names, notation).warnings);
    return all.filter((warning) => !own.includes(warning));
  } catch (thrown) {
    if (thrown instanceof SnintError) return [];
    throw thrown;
  }
}

function valueOf(
  source: Source,
  steps: readonly Step[],
  parameters: Parameters,
  text: Scope['text'] = 'constant',
  approximate: Approximate = padeOf,
  symbols: readonly string[] = [],
): Value {
  const values = new Map<string, Value>();
  const parameter = (use: Step): Value => {
    const name = use.text;
    if (symbols.includes(name)) return new Deferred(use, []);
    if (!Object.hasOwn(parameters, name))
      throw source.error('unbound-parameter', use, 'has a value only inside its sum or product');
    if (!values.has(name)) values.set(name, parameterValue(parameters, use));
    return values.get(name) as Value;
  };
  return evaluate({ source, parameter, approximate, text, depth: 0, spent: { steps: 0 } }, steps);
}

/** What a text denotes, rational or not. */
export function readExpression(
  source: Source,
  parameters: Parameters,
  notation: Notation = {},
  approximate?: Approximate,
  symbols: readonly string[] = [],
): Expression {
  if (typeof source.text !== 'string')
    throw new SnintError('syntax', 'the integrand must be text, such as "1/(x^2+1)"');
  const names = [...Object.keys(parameters), ...symbols];
  const { steps, variable, order, limits, factors = [], isCode, warnings } = programOf(source.text, names, notation);
  source.warnings.push(...warnings);
  let value = valueOf(source, steps, parameters, isCode ? 'code' : 'integrand', approximate, symbols);
  for (const { text, span } of factors) {
    const step: Step = { operation: 'product', count: 2, text: '', start: span.start, end: span.end };
    const factor = readConstant('the factor outside the integral', text, parameters, 'a number').value;
    value = product(step, [placedAt(factor, span), value]);
  }
  return { value, variable, order, limits };
}

/** Reads `2/7`, `1+sqrt(2)` or `3i`. Anything else, and any form with two readings, is an error that calls it `name`. */
export function readConstant(
  name: string,
  input: NumberInput,
  parameters: Parameters = {},
  expected = 'an exact number, such as -3, 2/7 or 1.5e6',
): { source: Source; value: Value } {
  const source = new Source(String(input));
  let cause: string | undefined;
  try {
    const { tokens } = resolveNames(source, tokenize(source), (word) => Object.hasOwn(parameters, word), {
      variable: NO_VARIABLE,
    });
    const value = tokens.length === 0 ? undefined : valueOf(source, parse(source, tokens), parameters);
    if (value !== undefined) warnOfConstant(source, tokens);
    if (value !== undefined && isConstant(value) && source.warnings.length === 0) return { source, value };
    cause = source.warnings[0];
  } catch (thrown) {
    if (!(thrown instanceof SnintError) || thrown.code === 'timeout') throw thrown;
    if (thrown.code === 'too-large') throw new SnintError('too-large', `${name} is too large (${thrown.message})`);
    cause = thrown.message;
  }
  const shown = source.excerpt({ start: 0, end: source.text.length });
  const orElse = cause === undefined ? '' : `, or a constant expression (${cause})`;
  throw new SnintError('bad-option', `${name} is "${shown}"; give ${expected}${orElse}`);
}
