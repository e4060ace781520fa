import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { antiderivativeProgram } from '../../../engine/doubles/programs.js';
import { apart, format, integrate } from '../../../index.js';
import { CANCELLING, compile, INTERVALS, toNumber } from './cases.js';

const seenError = (text) => Number(/the largest error was (\S+)/.exec(text)[1]);

describe('with limits', () => {
  it.each(INTERVALS)('%s is 0 at %s and right at %s', (integrand, from, to, value, principalValue = false) => {
    const result = integrate(integrand, { from, to, principalValue });
    const F = compile(result);
    expect(Math.abs(F(toNumber(from)))).toBe(0);
    expect(Math.abs(F(toNumber(to)) / value - 1)).toBeLessThan(1e-13);
    expect(seenError(String(F))).toBeLessThan(1e-13);
    expect(String(F)).not.toContain('Warning');
  });

  it('agrees with the definite integral inside the interval, whatever the centre and the scales', () => {
    const small = fc.integer({ min: -9, max: 9 });
    const centres = fc.constantFrom(0, 7, -1000, 2 ** 30);
    const [widths, lengths] = [fc.integer({ min: -20, max: 6 }), fc.integer({ min: -6, max: 12 })];
    fc.assert(
      fc.property(centres, widths, lengths, small, small, fc.integer({ min: 1, max: 3 }), (c, w, l, p, q, order) => {
        const f = `((x - (${c}))^${Math.abs(p)} + (${q}))/(((x - (${c}))^2 + 10^(${w}))^${order}*(x^4 + 3))`;
        const exact = (k) => `${(c + p + k * 2 ** l) * 64}/64`;
        const F = compile(integrate(f, { from: exact(0), to: exact(16) }));
        const steps = [1, 5, 11, 16];
        const values = steps.map((k) => Number(integrate(f, { from: exact(0), to: exact(k) }).definite.value));
        const errors = steps.map((k, j) => Math.abs(F(c + p + k * 2 ** l) - values[j]));
        const peak = p < 0 && 16 * 2 ** l > -p ? Number(integrate(f, { from: exact(0), to: c }).definite.value) : 0;
        expect(Math.max(...errors)).toBeLessThanOrEqual(1e-13 * Math.max(...[peak, ...values].map(Math.abs)));
      }),
      { seed: 11, numRuns: 25 },
    );
  });

  it('is accurate at a loose tolerance, and with the exact form', () => {
    for (const options of [{ tolerance: '1e-3' }, { digits: 4 }, { exact: true }]) {
      const F = compile(integrate('1/(x^2 + 3)', { from: 0, to: 1, ...options }));
      expect(F(1)).toBeCloseTo(Math.PI / (6 * Math.sqrt(3)), 14);
    }
  });

  it('keeps a formula that is good enough, and is NaN outside a table', () => {
    expect(format(integrate('1/(x^2 + 1)', { from: 0, to: 1 }), 'matlab')).toBe('atan(x)');
    const F = compile(integrate('1/(x^4 + 1e-24)', { from: 1, to: 2 }));
    expect([F(0.9), F(2.1), F(NaN)]).toEqual([NaN, NaN, NaN]);
    expect(F(2 + 1e-15)).toBeCloseTo(7 / 24, 13);
  });

  it('serves both sides of a pole of a divergent integral, and says where it is 0', () => {
    const F = compile(integrate('1/x', { from: 0, to: 2 }));
    expect(String(F)).toMatch(/F\(2\) = 0[^]*cannot be 0 at the start/);
    expect(F(2e-30)).toBeCloseTo(-30 * Math.LN10, 12);
    const G = compile(integrate('(1 - 2*x)^3/((2 + 3*x)^8*(3 + 5*x))', { from: -3, to: 5 }));
    expect(String(G)).toContain('F is unbounded');
    expect(seenError(String(G))).toBeLessThan(1e-13);
  });

  it('warns where a limit is no double and that matters', () => {
    const text = (from) => format(integrate('1/(x - 1)^2', { from, to: 2 }), 'c');
    expect(text('1.1')).not.toContain('Warning');
    expect(text('1.000001')).toMatch(/Warning: a limit is no double, and 1.000001 stands for it.* about \d\.\de-11/);
    expect(text(`1.${'0'.repeat(30)}1`)).toMatch(/1.0000000000000002 stands for it.* any amount/);
  });

  it('refuses values that no double holds', () => {
    expect(() => format(integrate('1/x^100', { from: '1e-6', to: 1 }), 'js')).toThrow(/no double holds/);
  });
});

describe('without limits', () => {
  it.each(CANCELLING)('%s is right from %s to %s', (integrand, a, b, value) => {
    for (const exact of [false, true]) {
      const F = compile(integrate(integrand), { exact });
      expect(Math.abs((F(b) - F(a)) / value - 1)).toBeLessThan(1e-13);
    }
  });

  it('keeps an integral that is 1e15 times smaller than its terms', () => {
    const f = 'x^20*(1 - x)^20/(1 + x^2)';
    const F = compile(integrate(f));
    expect((F(1) - F(0)) / Number(integrate(f, { from: 0, to: 1 }).definite.value)).toBeCloseTo(1, 13);
  });

  it('stays continuous, and warns of the side that one constant cannot serve', () => {
    const F = compile(integrate('1/(x^2 + 1e-32)'));
    expect((F(1) - F(-1)) / 1e16).toBeCloseTo(Math.PI, 14);
    expect(String(F)).toMatch(/Warning: .* on -2 to -1.*Give the limits/);
  });

  it('keeps the digits that were asked for, and reports their error', () => {
    const text = format(integrate('1/(x^2 + 3)', { digits: 5 }), 'js');
    expect(text).toContain('0.57735*');
    expect(seenError(text)).toBeGreaterThan(1e-7);
  });
});

describe('partial fractions', () => {
  it.each([
    ['(x - 1000)^6', 1000.5, 1 / 64],
    ['1/(x^4 + 1e-24)', 2, 1 / 16],
    ['x^8/(x + 1000)', 1, 1 / 1001],
    ['1/(x^4 - 2)', 1, -1],
  ])('of %s keep their digits', (expression, x, value) => {
    const f = compile(apart(expression));
    expect(f(x) / value).toBeCloseTo(1, 13);
    expect(String(f)).not.toContain('Warning');
  });

  it('are tried as they were read', () => {
    expect(compile(apart('a/(s + 1)', { variable: 's', parameters: { a: 3 } }))(1)).toBe(1.5);
    expect([compile(apart('5'))(1), compile(apart('1/(θ₁ + 1)'))(1)]).toEqual([5, 0.5]);
    expect(seenError(format(apart('1/(x^2 - a)', { parameters: { a: 4 } }), 'js'))).toBeLessThan(1e-14);
  });
});

describe('code that cannot be accurate says so', () => {
  it.each([
    ['1/(x-1/3)', { from: 0, to: '1/3-1e-40' }, /by any amount/],
    ['1/x', { from: '1e-400', to: 1 }, /by any amount/],
    ['1/(x-1)', { from: '1+1e-40', to: '1+2e-40' }, /holds no double/],
    ['x^40', { from: 0, to: '1e-9' }, /below the least double/],
    ['(x-1000)^6*(x-2000)^6', {}, /loses digits/],
    ['(x^2-2000000)^6', {}, /loses digits/],
  ])('%s %j', (integrand, options, warning) => {
    expect(antiderivativeProgram(integrate(integrand, options), false).warnings[0]).toMatch(warning);
  });
});
