// From what an algorithm gives to a result.
import { complexPoles } from '../algorithms/field-poles.js';
import { hermiteReduce, type HermiteReduction } from '../algorithms/hermite.js';
import type { IntegerRootSum } from '../algorithms/root-sums.js';
import type { Integral, Start } from '../algorithms/steps.js';
import { SnintError } from '../base/errors.js';
import { DEFAULT_METHOD, DEFAULT_TOLERANCE, type Options, type ReadingOption } from '../base/options.js';
import { CONSTANTS_FORMAT, RESULT_FORMAT } from '../base/result.js';
import type { ErrorResult, ExactParts, Input, Result, RootSum, ValueResult } from '../base/result.js';
import { witnessPoles } from '../certificate/pole-places.js';
import { estimateErrors } from '../estimate/estimate.js';
import { rationalTerms, withTerms } from '../formula/antiderivative.js';
import { plainText } from '../formula/infix.js';
import type { Reading } from '../parse/read.js';
import { hasPointForTimes, type Settings } from '../parse/settings.js';
import * as Z from '../polynomial/integer-polynomial.js';
import * as R from '../polynomial/rational-function.js';
import { PoleSet, type AnyPolynomial } from '../roots/poles.js';
import { withDeviation } from './deviation.js';
import { withExactForms } from './exact.js';
import { fieldExactParts, fieldRationalTerms } from './field-parts.js';
import { areRational, definiteOf, type Limits } from './limits.js';

export type Problem = Pick<Input, 'integrand' | ReadingOption>;

/** A problem, and how it was read. */
export interface ReadProblem extends Reading {
  problem: Problem;
}

export function exactParts({ polynomial, rational, remainder }: HermiteReduction): ExactParts {
  return { polynomial: polynomial.map(String), rational: R.toText(rational), remainder: R.toText(remainder) };
}

export function rootSumToText({ u, s }: IntegerRootSum): RootSum {
  return { u: Z.toText(u), s: s.map(Z.toText) };
}

export function describeInput(problem: Problem, options: Options, reading?: Reading): Input {
  const { integrand, parameters } = problem;
  const { variable = 'x', order } = reading ?? problem;
  const input: Input = {
    integrand,
    method: options.method ?? DEFAULT_METHOD,
    tolerance: String(options.tolerance ?? DEFAULT_TOLERANCE),
  };
  if (variable !== 'x' || problem.variable !== undefined) input.variable = variable;
  if (parameters !== undefined && Object.keys(parameters).length > 0) input.parameters = parameters;
  if (problem.symbolic !== undefined) input.symbolic = problem.symbolic;
  if (order !== undefined) input.order = order;
  if (options.digits !== undefined) input.digits = options.digits;
  if (options.reference !== undefined) input.reference = String(options.reference);
  return input;
}

function partsOf({ reduction, rootSums, fieldRootSums }: Integral): ExactParts {
  if ('field' in reduction) return fieldExactParts(reduction, fieldRootSums);
  return { ...exactParts(reduction), ...(rootSums && { rootSums: rootSums.map(rootSumToText) }) };
}

/** A stored formula writes these names for the constants. */
function checkVariable(variable: string): void {
  if (variable !== 'i' && variable !== 'pi') return;
  throw new SnintError('syntax', `with irrational or complex constants the variable cannot be ${variable}; rename it`);
}

function warningsOf({ warnings }: ReadProblem, { tolerance: { text } }: Settings): string[] {
  const doubted = hasPointForTimes(text)
    ? [`the tolerance ${text} is read as it stands; write a power of ten as in 5e-3`]
    : [];
  return [...warnings, ...doubted];
}

/** Adds the formulas, and whatever else the settings ask for. */
export function resultOf(
  id: string,
  reading: ReadProblem,
  integral: Integral,
  limits: Limits | undefined,
  settings: Settings,
): Result {
  const { problem, variable } = reading;
  const { reduction, poles, logs, arctans, certificate } = integral;
  const [exact, warnings] = [partsOf(integral), warningsOf(reading, settings)];
  const overField = 'field' in reduction ? reduction : undefined;
  const hasConstants = overField !== undefined || (limits !== undefined && !areRational(limits));
  if (hasConstants) checkVariable(variable);
  if (overField?.isComplex) certificate.witness = { poles: witnessPoles(complexPoles(overField, poles)) };
  const tree = withTerms(overField ? fieldRationalTerms(overField) : rationalTerms(exact), logs, arctans);
  const result: Result = {
    format: hasConstants ? CONSTANTS_FORMAT : RESULT_FORMAT,
    id,
    status: 'ok',
    input: describeInput(problem, settings.given, reading),
    exact,
    float: { logs, arctans, formula: plainText(tree, variable) },
    certificate,
  };
  if (limits) result.definite = definiteOf(reduction, poles, limits, settings);
  if (warnings.length > 0) result.warnings = warnings;
  if (settings.estimate) {
    const estimate = estimateErrors(poles, result);
    if ('warning' in estimate) result.warnings = [...warnings, estimate.warning];
    else result.estimate = estimate;
  }
  return withDeviation(withExactForms(result, reduction, poles, limits, settings), reduction, poles, limits, settings);
}

/** The value comes from the poles by either method. */
export function valueResultOf(
  id: string,
  reading: ReadProblem,
  start: Start,
  limits: Limits | undefined,
  settings: Settings,
): ValueResult {
  if (limits === undefined) throw new SnintError('bad-option', 'a value alone needs the limits "from" and "to"');
  const reduction = start.reduction ?? hermiteReduce(start.f);
  const poles = PoleSet.isolate<AnyPolynomial>(reduction.factors, () => 0);
  const [{ problem }, warnings] = [reading, warningsOf(reading, settings)];
  const result: ValueResult = {
    format: CONSTANTS_FORMAT,
    id,
    status: 'ok',
    input: describeInput(problem, settings.given, reading),
    definite: definiteOf(reduction, poles, limits, settings),
    ...(warnings.length > 0 && { warnings }),
  };
  return withDeviation(withExactForms(result, reduction, poles, limits, settings), reduction, poles, limits, settings);
}

export function errorResult(
  id: string,
  problem: Problem,
  options: Options,
  error: { code: string; message: string },
): ErrorResult {
  const input = describeInput(problem, options);
  return { format: RESULT_FORMAT, id, status: 'error', input, error: { code: error.code, message: error.message } };
}
