// A program for one interval: 0 at its start, and accurate beside the largest |F| in it.
import { enclose } from '../arithmetic/decimal.js';
import { SnintError } from '../base/errors.js';
import type { Limit } from '../parse/settings.js';
import { formulaFrom, ifWritable, type StoredTerms } from './formulas.js';
import { exactRational, nextDouble, offsetFrom, toDoubleSum, type DoubleSum } from './numbers.js';
import { describeError, describePoint, SERIES_REMARK, type Plan } from './plan.js';
import { distanceTo, pointsWithin } from './points.js';
import { run, type Program } from './program.js';
import { isAtPole, type Place, type RealFunction } from './real-function.js';
import { fitTable } from './table.js';
import { HUGE, TINY, tryOut, Values, type Finding, type Window } from './trial.js';

const AIM = 1e-13;

/** A formula has to be this good at the points tried, so that it meets the aim at the others too. */
const GOOD_FORMULA = AIM / 8;

/** Enough for a limit's distance from the nearest double, down to the least one that a double holds. */
export const LIMIT_BITS = 2200;

interface End {
  /** The double that stands for the limit. */
  x: number;
  /** The limit less x. */
  rest: number;
  /** Whether F is finite there. */
  isRegular: boolean;
}

function toPoint(limit: Limit): DoubleSum {
  if (typeof limit === 'string') return { high: limit === 'inf' ? Infinity : -Infinity, low: 0 };
  const point = toDoubleSum(enclose(limit, LIMIT_BITS));
  if (!Number.isFinite(point.high)) throw beyondDoubles('a limit');
  return exactRational(point.high).equals(limit) ? { high: point.high, low: 0 } : point;
}

function beyondDoubles(what: string): SnintError {
  return new SnintError(
    'too-large',
    `${what} is of a size which no double holds with digits to spare; rescale the variable or the integrand, ` +
      'or choose text, sympy, maple or mathematica',
  );
}

/** The nearest double, or the next one inward if the nearest is at or beyond a pole that the limit stops short of. */
function endAt({ places, hasLimits }: RealFunction, limit: DoubleSum, inward: number, mayBePole: boolean): End {
  const { high, low } = limit;
  if (!Number.isFinite(high)) return { x: high, rest: 0, isRegular: hasLimits };
  const touching = places.filter((place) => place.isReal && place.high === high);
  // Two doubles cannot tell a limit from a pole that it stops 1e-40 short of.
  const isAlike = (place: Place): boolean => Math.abs(place.low - low) <= Math.abs(low) * Number.EPSILON * 4;
  if (mayBePole && touching.some(isAlike)) return { x: high, rest: low, isRegular: false };
  const isPast = touching.some(
    (place) => inward * place.low >= 0 && (isAlike(place) || inward * (low - place.low) > 0),
  );
  const x = isPast ? nextDouble(high, inward) : high;
  return { x, rest: -offsetFrom(limit, x), isRegular: !isAtPole(places, x) };
}

/** A warning if the rounding of a limit moves the integral by more than the aim. */
function roundedLimit(values: Values, { x, rest, isRegular }: End, inward: number, scale: number): string[] {
  if (rest === 0 || !isRegular) return [];
  const beside = nextDouble(x, inward);
  const isBesidePole = values.F.places.some((place) => distanceTo(place, x) <= 2 * Math.abs(beside - x));
  const step = isBesidePole ? Infinity : values.differences(x, [beside], () => scale)[0];
  const shift = Math.abs(step * (rest / (beside - x)));
  if (shift <= AIM * scale) return [];
  const amount = shift < scale ? `by about ${describeError(shift / scale)} of the largest |F|` : 'by any amount';
  return [`a limit is no double, and ${x} stands for it. That alone may move the integral ${amount}.`];
}

/** The window's own samples, and both sides of every joint of a table. */
function finalTrial(values: Values, program: Program, window: Window, [low, high]: number[]): Finding {
  if (program.kind === 'formula') return tryOut(program, window);
  const joints = program.pieces
    .slice(0, -1)
    .flatMap(({ end }) => [end, nextDouble(end, 1)])
    .filter((x) => x >= low && x <= high && !isAtPole(values.F.places, x));
  const samples = values
    .differences(window.base as number, joints, () => window.scale)
    .map((value, k) => ({ x: joints[k], value, scale: Math.max(window.scale, Math.abs(value)) }))
    .filter(({ scale }) => scale <= HUGE);
  return tryOut(program, { ...window, samples: [...window.samples, ...samples] });
}

const isZero = ({ exact, float }: StoredTerms): boolean =>
  [exact.polynomial, exact.rational.numerator, float.logs, float.arctans].every(({ length }) => length === 0);

/** Undefined if the interval has no double at which F is finite. */
export function planOnInterval(
  F: RealFunction,
  terms: StoredTerms,
  [from, to]: Limit[],
  isDivergent: boolean,
): Plan | undefined {
  const isEmpty = String(from) === String(to);
  const [a, b] = [toPoint(from), toPoint(to)];
  const inward = a.high < b.high || (a.high === b.high && a.low <= b.low) ? 1 : -1;
  const [start, end] = [endAt(F, a, inward, isDivergent || isEmpty), endAt(F, b, -inward, isDivergent || isEmpty)];
  if (inward * (end.x - start.x) < 0) return undefined;
  const [low, high] = [Math.min(start.x, end.x), Math.max(start.x, end.x)];
  if (low === high && !Number.isFinite(low)) return undefined;
  const points = pointsWithin(F, low, high);
  const middlemost = points.regular.toSorted((x, y) => x - y)[points.regular.length >> 1];
  const anchor = [start, end].find(({ isRegular }) => isRegular)?.x ?? middlemost;
  if (anchor === undefined) return undefined;

  const values = new Values(F);
  const window = values.window(anchor, points);
  if (window.scale > HUGE || (window.scale > 0 && window.scale < TINY)) throw beyondDoubles('F on this interval');
  const formula = Number.isFinite(anchor) ? ifWritable(() => formulaFrom(terms, anchor)) : undefined;
  const isGood = formula && run(formula, anchor) === 0 && tryOut(formula, window).error <= GOOD_FORMULA;
  const table = isGood
    ? undefined
    : fitTable(values, { low, high, anchor, floor: window.scale, samples: window.samples });
  const program = table ?? formula;
  if (program === undefined)
    throw new SnintError('precision-limit', 'no program in doubles was found for this interval; try a shorter one');

  const { error, at, window: tried } = finalTrial(values, program, window, [low, high]);
  const moved = isEmpty
    ? []
    : [start, end].flatMap((limit, k) => roundedLimit(values, limit, k === 0 ? inward : -inward, window.scale));
  const underflows = window.scale === 0 && low < high && !isZero(terms);
  const isBounded = points.singular.length === 0;
  const measure = isBounded
    ? 'the largest |F| there'
    : '|F| at that point or away from the infinities, if that is more';
  const seen = `the largest error was ${describeError(error)} of ${measure}, at ${describePoint(at)}.`;
  return {
    program,
    remarks: [
      `Built for the interval from ${describePoint(start.x)} to ${describePoint(end.x)}: F(${describePoint(anchor)}) = 0.`,
      ...(start.isRegular ? [] : ['F cannot be 0 at the start, since the integral diverges there.']),
      ...(isBounded ? [] : ['F is unbounded there. A difference across a pole is a principal value, if there is one.']),
      ...(table ? [SERIES_REMARK, 'It is NaN outside the interval.'] : []),
      `Run against proved values at ${tried.samples.length} points: ${seen}`,
    ],
    warnings: [
      ...new Set(moved),
      ...(underflows ? ['F is below the least double on this interval, so this code gives 0.'] : []),
      ...(error > AIM ? [`this code misses the aim of ${AIM}: ${seen}`] : []),
    ],
  };
}
