// A program for the whole line. No choice of the constant suits every interval, so the likely ones decide.
import { Rational } from '../arithmetic/rational.js';
import { enclose } from '../arithmetic/decimal.js';
import type { Expression } from '../formula/tree.js';
import { formulaOf, ifWritable } from './formulas.js';
import { largest, toDouble } from './numbers.js';
import { describeError, describePoint, SERIES_REMARK, worstOf, type Plan } from './plan.js';
import { likelyStretches, type Stretch } from './points.js';
import type { Program } from './program.js';
import type { Place, RealFunction } from './real-function.js';
import { fitTable } from './table.js';
import { HUGE, TINY, tryOut, Values, type Finding, type Window } from './trial.js';

/** Errors below the first count as none, and those above the second earn a warning. */
const [HARMLESS, ALARMING] = [1e-13, 1e-10];

/** The weighted digits that a program has to save to replace a plainer one. */
const [FORMULA_GAIN, TABLE_GAIN] = [1, 3];

/** The middle of the intervals that count most, where an arctangent should not be saturated. */
const LIKELY_X = 1.5;

export interface Candidate {
  program: Program;
  remarks: string[];
}

interface Tried extends Candidate {
  findings: Finding[];
  loss: number;
}

/** One way to write the function. */
export interface Form {
  /** As a function of x − centre. */
  about(centre: Rational): Expression;
  remarks: string[];
}

const digitsLost = (error: number, weight: number): number =>
  weight * Math.log10(Math.max(HARMLESS, Math.min(1, error)) / HARMLESS);

/** An absolute error up to `excused` is one that the user asked for, by a loose tolerance. */
function tried(candidate: Candidate, windows: Window[], excused: number): Tried {
  const findings = windows.map((window) => tryOut(candidate.program, window));
  const loss = findings.reduce(
    (sum, { error, window }) => sum + digitsLost(error - excused / window.scale, window.weight),
    0,
  );
  return { ...candidate, findings, loss };
}

export function stretchesFor(places: Place[], centres: Rational[]): Stretch[] {
  return likelyStretches(
    places,
    centres.map((c) => toDouble(enclose(c, 64))),
  );
}

export const isInRange = ({ scale }: Window): boolean => scale >= TINY && scale <= HUGE;

/** The first form as it stands, unless another centre, another constant or another form does clearly better. */
export function bestFormula(forms: Form[], centres: Rational[], windows: Window[], excused: number): Tried | undefined {
  let best: Tried | undefined;
  for (const { about, remarks } of forms) {
    for (const centre of [Rational.ZERO, ...centres]) {
      for (const unsaturatedAt of [undefined, LIKELY_X]) {
        const program = ifWritable(() => formulaOf(about(centre), centre, unsaturatedAt));
        const next = program && tried({ program, remarks }, windows, excused);
        if (next && next.loss <= (best?.loss ?? Infinity) - FORMULA_GAIN) best = next;
        if (best && best.loss < FORMULA_GAIN) return best;
      }
    }
  }
  return best;
}

/** For when nothing can be written: the plain formula's refusal names the number that is out of range. */
export function refuse([{ about }]: Form[]): never {
  formulaOf(about(Rational.ZERO), Rational.ZERO);
  throw new Error('a formula that could not be written was not refused');
}

/** The point at which F should be 0, and the digits that are then lost by rounding F(x) alone. */
function bestAnchor(values: Values, windows: Window[]): { anchor: number; loss: number } {
  const bases = windows.map(({ base }) => base as number);
  const least = windows.reduce((scale, window) => Math.min(scale, window.scale), Infinity);
  const anchors = [...new Set([bases[0], ...(values.F.hasLimits ? [Infinity, -Infinity] : []), ...bases])];
  const choices = anchors.map((anchor) => {
    const heights = values.differences(anchor, bases, () => least);
    const losses = windows.map(({ scale, weight }, k) =>
      digitsLost((Number.EPSILON * Math.abs(heights[k])) / scale, weight),
    );
    return { anchor, loss: losses.reduce((a, b) => a + b, 0) };
  });
  return choices.reduce((best, choice) => (choice.loss < best.loss - FORMULA_GAIN / 2 ? choice : best));
}

function tableOnLine(values: Values, windows: Window[], anchor: number): Candidate | undefined {
  const samples = windows.flatMap((window) => {
    const [height] = values.differences(anchor, [window.base as number], () => window.scale);
    return window.samples.map(({ x, value, scale }) => ({
      x,
      value: height + value,
      scale: Math.max(scale, Math.abs(height + value)),
    }));
  });
  const program = fitTable(values, { low: -Infinity, high: Infinity, anchor, floor: 0, samples });
  return program && { program, remarks: [SERIES_REMARK, `F(${describePoint(anchor)}) = 0.`] };
}

/** `measure` names what was compared, and `advice` what to do about a large error. */
export function planOf({ program, remarks, findings }: Tried, measure: string, advice: string): Plan {
  if (findings.length === 0) {
    const untried = 'this code could not be tried, since its values near 0 and near the poles are beyond the doubles.';
    return { program, remarks, warnings: [`${untried}${advice}`] };
  }
  const describe = ({ error, window: { samples } }: Finding): string => {
    const points = samples.map(({ x }) => x);
    return `${describeError(error)} of ${measure}, on ${Math.min(...points)} to ${Math.max(...points)}`;
  };
  const [worst, poor] = [worstOf(findings), findings.filter(({ error }) => error > ALARMING)];
  const others = largest(findings.filter(({ error }) => error <= ALARMING).map(({ error }) => error));
  const intervals = `${findings.length} intervals near 0, the centre and the poles`;
  const rest = poor.length < findings.length ? ` On the others the error was at most ${describeError(others)}.` : '';
  return {
    program,
    remarks: [
      ...remarks,
      `Run against proved values on ${intervals}: the largest error was ${describe(worst)}. Elsewhere it may be larger.`,
    ],
    warnings:
      poor.length === 0
        ? []
        : [
            `this code loses digits on ${poor.length} of the ${findings.length} intervals tried: the error is ${describe(worst)}.${rest}${advice}`,
          ],
  };
}

export function planOnLine(F: RealFunction, forms: Form[], centres: Rational[], excused: number): Plan {
  const values = new Values(F);
  const windows = stretchesFor(F.places, centres)
    .map(({ points, weight }) => values.window(points[0], { regular: points, singular: [] }, weight))
    .filter(isInRange);
  let best = bestFormula(forms, centres, windows, excused);
  const worthwhile = (best?.loss ?? Infinity) - TABLE_GAIN;
  if (worthwhile >= 0 && windows.length > 0) {
    const { anchor, loss } = bestAnchor(values, windows);
    const table = loss <= worthwhile ? tableOnLine(values, windows, anchor) : undefined;
    const next = table && tried(table, windows, excused);
    if (next && next.loss <= worthwhile) best = next;
  }
  return planOf(
    best ?? refuse(forms),
    'the change in F',
    ' Give the limits to get code that is built for one interval.',
  );
}
