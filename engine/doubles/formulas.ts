// The short programs, which a reader can follow: the terms of F about a centre, or each less its value at a point.
import { enclose } from '../arithmetic/decimal.js';
import { abs, big } from '../arithmetic/integer.js';
import { Rational } from '../arithmetic/rational.js';
import { checkDeadline } from '../base/deadline.js';
import { SnintError } from '../base/errors.js';
import type { ExactParts, FloatParts, FractionText, PolynomialText, Term } from '../base/result.js';
import { parseTerm } from '../formula/terms.js';
import { call, negate, numericPolynomial, ONE, product, sum, verbatim, type Expression } from '../formula/tree.js';
import * as Z from '../polynomial/integer-polynomial.js';
import * as R from '../polynomial/rational-function.js';
import type { RationalFunction } from '../polynomial/rational-function.js';
import * as Q from '../polynomial/rational-polynomial.js';
import type { RationalPolynomial } from '../polynomial/rational-polynomial.js';
import { squarefreeFactors } from '../polynomial/squarefree.js';
import { literal } from './constants.js';
import { exactRational, toDoubleSum } from './numbers.js';
import { LOCALS, runFormula, type Formula } from './program.js';
import { antiderivativeOf, rationalIntegrand } from './real-function.js';
import { forDoubles, type DoubleTarget } from './stable-forms.js';

/** The stored terms of an antiderivative. */
export interface StoredTerms {
  exact: Pick<ExactParts, 'polynomial' | 'rational'>;
  float: Pick<FloatParts, 'logs' | 'arctans'>;
  /** Where fractions stand in for irrational coefficients, the bits of theirs that a sum can rely on. */
  trustedBits?: number;
}

/** Beyond this argument, most digits of an arctangent are those of π/2. */
const SATURATED = 16;
const CENTRE_BITS = 128;
/** Beside a zero of this order, F changes so little that an expansion elsewhere loses half its digits. */
const FLAT_ORDER = 4;
const MOST_FLAT_ZEROS = 8;

/** p(c + h) */
function shifted(p: RationalPolynomial, c: Rational): RationalPolynomial {
  let [numerator, scale]: [Z.IntegerPolynomial, bigint] = [[], 1n];
  for (const a of p.numerator.toReversed()) {
    checkDeadline();
    scale *= c.denominator;
    numerator = Z.add(Z.multiply(numerator, [c.numerator, c.denominator]), Z.trim([a * scale]));
  }
  return Q.of(numerator, p.denominator * scale);
}

export function shiftedText(p: PolynomialText, c: Rational): PolynomialText {
  return c.isZero() ? p : Q.toText(shifted(Q.fromText(p), c));
}

export function shiftedFraction({ numerator, denominator }: FractionText, c: Rational): FractionText {
  const text = { numerator: shiftedText(numerator, c), denominator: shiftedText(denominator, c) };
  return c.isZero() ? text : R.toText(R.fromText(text));
}

const withoutConstant = (p: RationalPolynomial): RationalPolynomial =>
  Q.of(Z.trim([0n, ...p.numerator.slice(1)]), p.denominator);

/** p(c + h) less its constant, and less the coefficients that cancel to below the trusted bits of their terms. */
function polynomialAbout({ exact, trustedBits }: StoredTerms, c: Rational): RationalPolynomial {
  const p = Q.fromText(exact.polynomial);
  const about = withoutConstant(shifted(p, c));
  if (trustedBits === undefined) return about;
  const sizes = shifted(Q.of(p.numerator.map(abs), p.denominator), c.abs());
  const isNoise = (a: bigint, k: number): boolean =>
    (abs(a) * sizes.denominator) << big(trustedBits) < sizes.numerator[k] * about.denominator;
  return Q.of(Z.trim(about.numerator.map((a, k) => (isNoise(a, k) ? 0n : a))), about.denominator);
}

/** The terms as functions of x − c. The polynomial part loses its constant, which would only cost digits near c. */
export function termsAbout(terms: StoredTerms, c: Rational): StoredTerms {
  const { exact, float } = terms;
  const term = ({ coefficient, argument }: Term): Term => ({ coefficient, argument: shiftedText(argument, c) });
  return {
    exact: {
      polynomial: Q.toText(polynomialAbout(terms, c)),
      rational: shiftedFraction(exact.rational, c),
    },
    float: { logs: float.logs.map(term), arctans: float.arctans.map(term) },
  };
}

/** The doubles nearest to the real zeros of a squarefree polynomial. */
function realZeros(p: Z.IntegerPolynomial): Rational[] {
  const { places } = antiderivativeOf(rationalIntegrand({ numerator: [1n], denominator: p }));
  return places.filter(({ isReal, high }) => isReal && Number.isFinite(high)).map(({ high }) => exactRational(high));
}

/**
 * The mean of the poles of f, of its flattest zeros, of those of its polynomial part and of all, unless it is 0. Then
 * the zeros at which f is flat, beyond the unit intervals about 0.
 */
export function naturalCentres({ numerator, denominator }: RationalFunction): Rational[] {
  const repeated = numerator.length > 2 ? squarefreeFactors(numerator).filter((one) => one.multiplicity > 1) : [];
  const flattest = repeated.sort((p, q) => q.multiplicity - p.multiplicity).slice(0, 1);
  const { quotient } = Q.divide(Q.of(numerator), Q.of(denominator));
  const means = [denominator, ...flattest.map(({ factor }) => factor), quotient.numerator, numerator]
    .filter((p) => p.length > 1)
    .map((p) => Rational.of(-p[p.length - 2], big(Z.degree(p)) * Z.leading(p)));
  const flat = repeated
    .filter(({ factor, multiplicity }) => multiplicity >= FLAT_ORDER && Z.degree(factor) <= MOST_FLAT_ZEROS)
    .flatMap(({ factor }) => (factor.length === 2 ? Rational.of(-factor[0], factor[1]) : realZeros(factor)))
    .filter((c) => c.abs().compare(Rational.of(2n)) > 0);
  const centres = [...means.filter((c) => !c.isZero()), ...flat.slice(0, MOST_FLAT_ZEROS)];
  return centres.filter((c, k) => centres.findIndex((other) => other.equals(c)) === k);
}

/** With `unsaturatedAt`, an arctangent that is nearly ±π/2 at that x loses that constant, and stays continuous. */
function assemble(centre: Rational, write: (target: DoubleTarget) => Expression, unsaturatedAt?: number): Formula {
  const formula: Formula = {
    kind: 'formula',
    centre: toDoubleSum(enclose(centre, CENTRE_BITS)),
    isScaled: false,
    loops: [],
    value: ONE,
  };
  formula.value = write({
    scaledNames() {
      formula.isScaled = true;
      return { u: verbatim(LOCALS.u), v: verbatim(LOCALS.v) };
    },
    table(coefficients, scaled) {
      formula.isScaled ||= scaled;
      return verbatim(LOCALS.loop(formula.loops.push({ coefficients, scaled }) - 1));
    },
    arctangent(operand) {
      const y = unsaturatedAt === undefined ? 0 : runFormula({ ...formula, value: operand }, unsaturatedAt);
      if (!(Math.abs(y) > SATURATED)) return call('atan', operand);
      return y > 0 ? negate(call('atan2', ONE, operand)) : call('atan2', ONE, negate(operand));
    },
  });
  return formula;
}

/** For a tree in the variable x − centre. */
export function formulaOf(tree: Expression, centre: Rational, unsaturatedAt?: number): Formula {
  return assemble(centre, (target) => forDoubles(tree, target), unsaturatedAt);
}

/** F(x) − F(a), in which every term has the factor x − a, and so nothing cancels within a term. */
export function formulaFrom({ exact, float }: StoredTerms, start: number): Formula {
  const a = exactRational(start);
  return assemble(a, (target) => {
    const write = (p: RationalPolynomial): Expression => forDoubles(numericPolynomial(Q.toText(p)), target);
    const over = (p: RationalPolynomial, q: RationalPolynomial): RationalPolynomial =>
      Q.scale(p, Q.coefficient(q, 0).inverse());

    const [n, d] = [exact.rational.numerator, exact.rational.denominator].map((p) => shifted(Q.fromText(p), a));
    const [above, below] = [over(n, d), over(d, d)];
    const rise = Q.subtract(above, Q.scale(below, Q.coefficient(above, 0)));
    const logs = float.logs.map(parseTerm).map(({ coefficient, argument }) => {
      const p = shifted(argument, a);
      return product([literal(coefficient), call('log1p', write(withoutConstant(over(p, p))))]);
    });
    // atan p − atan p₀ is the angle of (1 + ip)·(1 − ip₀), and lies in (−π, π).
    const arctans = float.arctans.map(parseTerm).map(({ coefficient, argument }) => {
      const p = shifted(argument, a);
      const [p0, y] = [Q.coefficient(p, 0), write(withoutConstant(p))];
      const angle = p0.isZero() ? call('atan', y) : call('atan2', y, write(Q.add(Q.ONE, Q.scale(p, p0))));
      return product([literal(coefficient), angle]);
    });
    const polynomial = write(withoutConstant(shifted(Q.fromText(exact.polynomial), a)));
    return sum([polynomial, product([write(rise)], [write(below)]), ...logs, ...arctans]);
  });
}

/** Undefined where the formula needs a number that no double holds, or divides by 0 at its centre. */
export function ifWritable(write: () => Formula): Formula | undefined {
  try {
    const formula = write();
    return Number.isFinite(formula.centre.high) ? formula : undefined;
  } catch (thrown) {
    if (thrown instanceof SnintError && ['too-large', 'division-by-zero'].includes(thrown.code)) return undefined;
    throw thrown;
  }
}
