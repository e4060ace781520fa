import { Rational } from '../arithmetic/rational.js';
import { checkDeadline } from '../base/deadline.js';
import { SnintError } from '../base/errors.js';
import { CIRCULAR } from '../base/function-names.js';
import { checkHeldBits, LIMITS, tooLarge } from '../base/limits.js';
import { readNumber } from './constants.js';
import { binomial, doubleFactorial, factorial, gamma } from './factorials.js';
import { infiniteSum } from './general-term.js';
import { polynomialAt, polynomialWithRoots } from './list-values.js';
import { negate, power, product, reciprocal, stepFor, sum } from './operations.js';
import { readOrder, taylorCount, type Approximate } from './pade.js';
import * as F from './quotient.js';
import type { Operation, Step } from './syntax/program.js';
import type { Source } from './syntax/source.js';
import { constantOf, Deferred, isConstant, isRational, partsInOrder, type Value } from './value.js';

const ZERO_AT_ONE = /^(?:log|acosh?|asech?)$/;
const ONE_AT_ZERO = /^(?:exp|cosh?|sech?)$/;
const ZERO_AT_ZERO = /^a?(?:sin|tan)h?$/;
/** A step that handles this many bits can take long enough to look at the clock. */
const SLOW_BITS = 20_000;

/** What a program is run with. */
export interface Scope {
  source: Source;
  parameter(use: Step): Value;
  approximate: Approximate;
  /** `code` is an integrand that was written for another system. */
  text: 'constant' | 'integrand' | 'code';
  /** The sums and products around the program. */
  depth: number;
  /** Shared by all of them. */
  spent: { steps: number };
}

/** By Lindemann's theorem, these are the only rational values of elementary functions at rational points. */
function rationalValue(name: Operation, argument: Rational | undefined): F.Quotient | undefined {
  if (argument?.isZero()) return ONE_AT_ZERO.test(name) ? F.ONE : ZERO_AT_ZERO.test(name) ? F.ZERO : undefined;
  return argument?.equals(Rational.ONE) && ZERO_AT_ONE.test(name) ? F.ZERO : undefined;
}

/** The term of a sum or a product, with k for its index. */
function termAt(scope: Scope, { text, term = [] }: Pick<Step, 'text' | 'term'>, k: Value): Value {
  if (scope.depth >= LIMITS.sumNesting) throw tooLarge('the nesting of sums and products', LIMITS.sumNesting);
  if ((scope.spent.steps += term.length) > LIMITS.termSteps)
    throw tooLarge('the size of the sums and products, written out,', LIMITS.termSteps);
  const parameter = (use: Step): Value => (use.text === text ? k : scope.parameter(use));
  return evaluate({ ...scope, parameter, depth: scope.depth + 1 }, term);
}

/** An upper end just below the lower one gives no terms. For any lower still, systems disagree. */
function termsOf(scope: Scope, step: Step, ends: Value[]): Value[] {
  const [low, high] = ends.map(constantOf);
  if (!low?.isInteger() || !high?.isInteger())
    throw new SnintError('syntax', `the ends of ${step.text} must be whole numbers`);
  const count = high.numerator - low.numerator + 1n;
  if (count < 0n) throw new SnintError('syntax', `the upper end of ${step.text} is below its lower end`);
  if (count > LIMITS.terms) throw tooLarge('the number of terms', LIMITS.terms);
  let held = 0;
  return Array.from({ length: Number(count) }, (_, k) => {
    checkDeadline();
    const term = termAt(scope, step, F.constant(low.numerator + BigInt(k)));
    checkHeldBits((held += heldBitsOf(term)));
    return term;
  });
}

function sumOver(scope: Scope, step: Step, [low, high]: Value[]): Value {
  if (isRational(high) || high.step.text !== 'inf') return sum(step, [F.ZERO, ...termsOf(scope, step, [low, high])]);
  if (!constantOf(low)?.isInteger())
    throw new SnintError('syntax', `the lower end of ${step.text} must be a whole number`);
  return infiniteSum(step, (part, j) => termAt(scope, { text: step.text, term: part.steps() }, sum(step, [low, j])));
}

function heldBitsOf(value: Value): number {
  const rationals = isRational(value)
    ? [value]
    : partsInOrder(value).flatMap(({ operands }) => operands.filter(isRational));
  return rationals.reduce((bits, rational) => bits + F.sizeInBits(rational), 0);
}

/** Most systems take (-8)^(1/3) to be complex. */
function warnOfOddRoot({ source }: Scope, step: Step, [base, exponent]: Value[]): void {
  const index = constantOf(exponent)?.denominator ?? 1n;
  if (index > 1n && index % 2n === 1n && constantOf(base)?.sign === -1) {
    source.warn(step, 'is read as the real root, not as the principal complex one');
  }
}

/** sin(30), and sin(theta) with theta = 22.5. Few angles in radians pass 3π. */
function warnOfDegrees({ source, depth, text }: Scope, step: Step, angle: Rational | undefined): void {
  if (text === 'constant' || depth > 0 || angle === undefined || !CIRCULAR.some((name) => name === step.operation))
    return;
  const whole = angle.abs().numerator / angle.denominator;
  if (whole >= 10n && whole <= 360n) source.doubt(step, 'is read with its angle in radians, not in degrees');
}

function apply(scope: Scope, step: Step, operands: Value[]): Value {
  const first = operands[0];
  switch (step.operation) {
    case 'number':
      return readNumber(step.text);
    case 'variable':
      return F.VARIABLE;
    case 'parameter': {
      const value = scope.parameter(step);
      for (const part of isRational(value) ? [] : partsInOrder(value))
        warnOfDegrees(scope, part.step, part.operands[0] && constantOf(part.operands[0]));
      return value;
    }
    case 'constant':
      return new Deferred(step, operands);
    case 'sum':
      return sum(step, operands);
    case 'product':
    case 'times':
      return product(step, operands);
    case 'negate':
      return negate(step, first);
    case 'reciprocal':
      return reciprocal(step, first);
    case 'factorial':
      return factorial(constantOf(first));
    case 'doubleFactorial':
      return doubleFactorial(constantOf(first));
    case 'binomial':
      return binomial(constantOf(first), constantOf(operands[1]));
    case 'gamma':
      return gamma(step, constantOf(first));
    case 'pow':
      if (scope.text === 'code' || constantOf(first)?.equals(Rational.ONE.negate()))
        warnOfOddRoot(scope, step, operands);
      return power(step, first, operands[1]);
    case 'sqrt':
      return power(step, first, F.constant(1n, 2n));
    case 'cbrt':
      return power(step, first, F.constant(1n, 3n));
    case 'root':
      return power(step, operands[1], reciprocal(step, first));
    case 'abs': {
      const number = constantOf(first)?.abs();
      return number === undefined ? new Deferred(step, operands) : F.constant(number.numerator, number.denominator);
    }
    // The variable is real.
    case 're':
    case 'conj':
      return isRational(first) ? first : new Deferred(step, operands);
    case 'im':
      return isRational(first) ? F.ZERO : new Deferred(step, operands);
    case 'same':
      return first;
    case 'ratio':
    case 'tf':
      return product(step, [first, reciprocal(step, operands[1])]);
    case 'zpk':
      return product(step, [first, reciprocal(step, operands[1]), operands[2]]);
    case 'complex':
      return sum(step, [first, product(step, [operands[1], new Deferred(stepFor(step, 'constant', 'i'), [])])]);
    case 'ascending':
      return polynomialAt(step, operands);
    case 'descending':
      return polynomialAt(step, operands.toReversed());
    case 'polyval':
      return polynomialAt(step, operands.slice(0, -1).reverse(), operands.at(-1));
    case 'roots':
      return polynomialWithRoots(step, operands);
    case 'sumOver':
      return sumOver(scope, step, operands);
    case 'productOver':
      return product(step, [F.ONE, ...termsOf(scope, step, operands)]);
    case 'taylor': {
      const centre = operands.pop() as Value;
      const [m, n] = operands.splice(-2).map(constantOf).map(readOrder);
      const g = polynomialAt(step, operands.slice(0, taylorCount(operands.length, m, n)));
      return scope.approximate(scope.source, { step, g, m, n, centre, isList: true });
    }
    case 'pade': {
      const [m, n] = operands.slice(1, 3).map(constantOf).map(readOrder);
      if (isConstant(first) || first === F.VARIABLE)
        scope.source.doubt(step, 'is its own first argument; for a delay, write pade(exp(-T*s), m, n)');
      return scope.approximate(scope.source, { step, g: first, m, n, centre: operands[3] ?? F.ZERO });
    }
    default:
      warnOfDegrees(scope, step, constantOf(first));
      return rationalValue(step.operation, constantOf(first)) ?? new Deferred(step, operands);
  }
}

/** Runs a postfix program. */
export function evaluate(scope: Scope, steps: readonly Step[]): Value {
  const values: Value[] = [];
  /** heldBits[k] is the size of the first k values. */
  const heldBits = [0];
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index];
    const [before, depth] = [heldBits[values.length], values.length - step.count];
    if (index % 256 === 255 || before - heldBits[depth] > SLOW_BITS) checkDeadline();
    try {
      const value = apply(scope, step, step.count === 0 ? [] : values.splice(depth));
      values.push(value);
      heldBits[depth + 1] = isRational(value) ? heldBits[depth] + F.sizeInBits(value) : before;
      checkHeldBits(heldBits[depth + 1]);
    } catch (thrown) {
      throw scope.source.locate(thrown, step);
    }
  }
  return values[0];
}
