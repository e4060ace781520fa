// From a result, or from partial fractions, to a program in doubles that has been run against proved values.
import * as B from '../arithmetic/ball.js';
import { Rational } from '../arithmetic/rational.js';
import type { PartialFractions } from '../base/fractions.js';
import type { Definite, Result } from '../base/result.js';
import { SnintError } from '../base/errors.js';
import { LIMITS } from '../base/limits.js';
import { closedFormTree, isBeyondSquareRoots } from '../closed-form/closed-form.js';
import { antiderivativeTree, fractionTree } from '../formula/antiderivative.js';
import { limitTree } from '../formula/of-result.js';
import { sharpened, treeFunction } from '../formula/tree-values.js';
import { partialFractionsTree } from '../formula/partial-fractions.js';
import { contains, hasImaginaryUnit, ZERO } from '../formula/tree.js';
import { integrandOf, sumAt } from '../formula/values.js';
import { parseLimit, parseTolerance, type Limit } from '../parse/settings.js';
import * as R from '../polynomial/rational-function.js';
import type { RationalFunction } from '../polynomial/rational-function.js';
import { formulaOf, naturalCentres, shiftedFraction, shiftedText, termsAbout, type StoredTerms } from './formulas.js';
import { centreOf, exactRational, largest, toDouble } from './numbers.js';
import { LIMIT_BITS, planOnInterval } from './on-interval.js';
import { realParts, type FieldFunction, type RealPart } from './over-constants.js';
import { bestFormula, isInRange, planOf, planOnLine, refuse, stretchesFor, type Form } from './on-line.js';
import type { ComplexPlan, Plan } from './plan.js';
import { antiderivativeOf, rationalIntegrand, SHARP_BITS } from './real-function.js';
import { windowOf } from './trial.js';

const DOUBLE_BITS = 53;
const zeroPlan = (): Plan => ({ program: formulaOf(ZERO, Rational.ZERO), remarks: ['It is exactly 0.'], warnings: [] });

function roundedForm(terms: StoredTerms, ...remarks: string[]): Form {
  return {
    about(centre) {
      const { exact, float } = termsAbout(terms, centre);
      return antiderivativeTree(exact, float.logs, float.arctans);
    },
    remarks,
  };
}

function exactForms(result: Result): Form[] {
  const closedForm = closedFormTree(result.exact);
  if (contains(closedForm, (node) => node.kind === 'rootSum'))
    return [roundedForm(result, 'The exact form has a sum over roots, so these are the certified rounded terms.')];
  if (isBeyondSquareRoots(closedForm))
    return [
      roundedForm(result, 'The exact form has higher roots or cosines, so these are the certified rounded terms.'),
    ];
  const shifted = (centre: Rational): Result['exact'] => ({
    ...termsAbout(result, centre).exact,
    remainder: shiftedFraction(result.exact.remainder, centre),
  });
  return [
    { about: (centre) => (centre.isZero() ? closedForm : closedFormTree(shifted(centre))), remarks: [] },
    roundedForm(result, 'The exact form would lose digits in doubles, so these are the certified rounded terms.'),
  ];
}

/** An irrational limit gives way to a fraction that is as far from every double. */
function limitOf(definite: Definite, name: 'from' | 'to'): Limit {
  const tree = limitTree(definite, name);
  if (typeof tree === 'string' || tree.kind === 'number') return parseLimit(name, definite[name]);
  const ball = sharpened(
    treeFunction(tree)(() => B.ZERO),
    LIMIT_BITS,
    LIMITS.zeroTestBits,
  );
  if (ball === undefined || hasImaginaryUnit(tree))
    throw new SnintError('bad-option', `this is not a result of snint: definite.${name} is no real number`);
  return B.mayBeZero(ball) ? Rational.ZERO : centreOf(ball);
}

function planOfPart(result: Result, part: RealPart, isExact: boolean, forms: () => Form[]): Plan {
  const { input, definite, certificate } = result;
  const F = antiderivativeOf(part.integrand);
  const built =
    definite &&
    planOnInterval(F, part.terms, [limitOf(definite, 'from'), limitOf(definite, 'to')], definite.divergent === true);
  if (built) {
    const decimals = isExact ? ['Code for an interval has decimals in place of the exact constants.'] : [];
    return { ...built, remarks: [...decimals, ...built.remarks] };
  }
  const isLoose = input.digits !== undefined || parseTolerance(input.tolerance).bits < DOUBLE_BITS;
  const plan = planOnLine(F, forms(), naturalCentres(part.approximation), isLoose ? Number(certificate.forward) : 0);
  const unused = definite
    ? ['the interval holds no double at which F is finite, so this code is not built for it.']
    : [];
  return { ...plan, warnings: [...unused, ...plan.warnings] };
}

/** For a result whose exact parts are over Q. */
export function antiderivativeProgram(result: Result, isExact: boolean): Plan {
  const f = integrandOf(result.exact);
  if (R.isZero(f)) return zeroPlan();
  const whole = { integrand: rationalIntegrand(f), approximation: f, terms: result };
  return planOfPart(result, whole, isExact, () => (isExact ? exactForms(result) : [roundedForm(result)]));
}

/** For any other result, whose integrand is f. */
export function programOverConstants(result: Result, f: FieldFunction, isExact: boolean): Plan | ComplexPlan {
  const remarks = isExact ? ['Code for irrational or complex constants has decimals in their place.'] : [];
  const [re, im] = realParts(f, result.float).map(
    (part) => part && planOfPart(result, part, isExact, () => [roundedForm(part.terms, ...remarks)]),
  );
  return im ? { re: re ?? zeroPlan(), im } : (re ?? zeroPlan());
}

/** `f` is the function that the fractions are of. */
export function fractionsProgram(fractions: PartialFractions, f: RationalFunction): Plan {
  if (R.isZero(f)) return zeroPlan();
  const centres = naturalCentres(f);
  const windows = stretchesFor(antiderivativeOf(rationalIntegrand(f)).places, centres).map(({ points, weight }) => {
    const balls = points.map((x) => sumAt([f], exactRational(x), SHARP_BITS));
    const values = balls.map((ball) => (ball === undefined ? Infinity : toDouble(ball)));
    return windowOf(points, values, largest(values), weight);
  });
  const apart: Form = {
    about: (centre) =>
      partialFractionsTree({
        ...fractions,
        polynomial: shiftedText(fractions.polynomial, centre),
        terms: fractions.terms.map((term) => ({
          ...term,
          numerator: shiftedText(term.numerator, centre),
          factor: shiftedText(term.factor, centre),
        })),
      }),
    remarks: [],
  };
  const together: Form = {
    about: (centre) => fractionTree(shiftedFraction(R.toText(f), centre)),
    remarks: ['The partial fractions would lose digits in doubles, so this is their sum as one quotient.'],
  };
  const isLoose = parseTolerance(fractions.input.tolerance).bits < DOUBLE_BITS;
  const forms = isLoose ? [apart] : [apart, together];
  const best = bestFormula(forms, centres, windows.filter(isInRange), 0);
  return planOf(best ?? refuse(forms), 'the largest |f|', '');
}
