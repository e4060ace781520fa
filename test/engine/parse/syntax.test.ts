import { describe, expect, test } from 'vitest';
import { namesIn } from '../../../engine/parse/names.js';
import { fraction, parseIntegrand, refusal } from './helpers.js';

const tex = String.raw;

test('the result is reduced, with exact decimals', () => {
  expect(parseIntegrand('(0.1*t^2-0.1)/(0.3-0.3*t)/t')).toEqual({
    fraction: { numerator: [-1n, -1n], denominator: [0n, 3n] },
    variable: 't',
    warnings: [],
  });
  expect(fraction('0.1+0.2-0.3')).toEqual({ numerator: [], denominator: [1n] });
});

describe('spellings', () => {
  test.each([
    ['x**2 + x**-1', 'x*x+1/x'],
    ['-x^2', '0-x*x'],
    ['2^-1*x', 'x/2'],
    ['1/x/2*3', '3/(2*x)'],
    ['2x^2(x+1)(x-1)', '2*x*x*(x*x-1)'],
    ['2.*x.^2./(1.+x)', '2*x*x/(1+x)'],
    ['3·x⁻¹ − x¹⁰ × 2 ÷ ½', '3/x-4*x^10'],
    ['（𝑥＋1）\u00a0\u200b*x;', 'x*x+x'],
    ['1e3x + 2.5E-1 + .5 + 1e−1', '1000*x+17/20'],
    ['[x+1]/{x-1}', '(x+1)/(x-1)'],
    ['x^2.0 + x^(6/2)', 'x*x+x*x*x'],
    ['sqrt(4/9) + 8^(2/3) + cbrt(-27) + √16x', '5/3+4*x'],
    ['(7^300)^(1/100)', '343'],
    ['exp(0) + Log[1] + cos(0) + sin(0) + pow(x, 2)', '2+x*x'],
    ['x^3/3! + 0! + 0^0', 'x^3/6+2'],
    ['(-1)^(10^30+1)', '-1'],
    [tex`$\dfrac{x^{2}}{\left(x+1\right)\cdot 3}$`, 'x^2/(3*(x+1))'],
    [tex`\frac12 x + \frac1x + \frac{3}x + \sqrt[3]{8}`, 'x/2+4/x+2'],
    [tex`\frac{\frac{1}{x}}{1+\frac{1}{x}}^2`, '1/(x+1)^2'],
    [tex`\int \frac{1}{x+1}\,\mathrm{d}x`, '1/(x+1)'],
    [tex`\frac{xdx}{x+1}`, 'x/(x+1)'],
    ['∫ x + 1 dx', 'x+1'],
    ['-dx/(x+1)', '-1/(x+1)'],
    [tex`pade(\sin 2x \cos^2 x + xe^x, 3, 3)`, 'pade(sin(2*x)*cos(x)^2+x*exp(x), 3, 3)'],
    ['pade(ArcTan[x] + ln(1+x) + arsinh(x), 3, 3)', 'pade(atan(x)+log(1+x)+asinh(x), 3, 3)'],
  ])('%s is %s', (written, plain) => {
    expect(parseIntegrand(written)).toEqual({ fraction: fraction(plain), variable: 'x', warnings: [] });
  });

  test.each([
    ['s', 's'],
    ['constructor', 'constructor'],
    ['θ', 'θ'],
    [tex`\omega`, 'omega'],
    ['x_{1}', 'x_1'],
    ['x₁', 'x_1'],
  ])('%s can be the variable', (written, variable) => {
    expect(parseIntegrand(`${written}(${written}+1)`)).toEqual({ fraction: fraction('x^2+x'), variable, warnings: [] });
  });
});

describe('ambiguous forms', () => {
  test.each([
    ['1/2x', 'x/2', '"1/2x" at column 1 is read as (1/2)*x, not as 1/(2*x)'],
    ['3+1/(x+1)(x+2)', '3+(x+2)/(x+1)', 'column 3 is read as (1/(x+1))*(x+2)'],
    ['x^2x', 'x^3', 'read as (x^2)*x'],
    ['x^1/2', 'x/2', 'read as (x^1)/2'],
    ['x^2^3', 'x^8', 'read as x^(2^3)'],
    ['(x+1)2', '2*x+2', 'read as (x+1)*2'],
    ['2½', '1', 'read as 2*½'],
    ['2e', '2*x', 'name of the variable, not as a constant'],
    ['xy', 'x', 'not as x*y'],
    ['1/(x2+1)', '1/(x+1)', 'not as x^2'],
    ['1+2*dt', '3', 'read as the differential'],
  ])('%s is %s, with a warning', (written, plain, warning) => {
    const parsed = parseIntegrand(written);
    expect(parsed.fraction).toEqual(fraction(plain));
    expect(parsed.warnings).toEqual([expect.stringContaining(warning)]);
  });

  test('warnings are few however long the text is', () => {
    expect(parseIntegrand('1/2x+'.repeat(1000) + '1').warnings).toHaveLength(5);
  });
});

describe('parameters', () => {
  test('are whole values, also in exponents and orders', () => {
    expect(fraction('a^2/b+x^n', { a: '-3', b: '2/7', n: '2.0', unused: 'text' })).toEqual(fraction('63/2+x^2'));
    expect(fraction('pade(exp(a*x), n, n+1)', { a: '2^-1', n: '2' })).toEqual(fraction('pade(exp(x/2), 2, 3)'));
  });

  test('split a word, unless it names a letter', () => {
    expect(fraction('ax^2+bx', { a: '2', b: '3' })).toEqual(fraction('2*x^2+3*x'));
    expect(parseIntegrand('nu+n', { n: '2' }).variable).toBe('nu');
  });

  test('come before constants', () => {
    expect(fraction('e*x+pi+i', { e: '2', pi: '3', i: '4' })).toEqual(fraction('2*x+7'));
  });

  test('named d do not swallow a differential', () => {
    expect(fraction('1/(x+d) dx', { d: '2' })).toEqual(fraction('1/(x+2)'));
    expect(fraction('x^2+dx', { d: '2' })).toEqual(fraction('x^2+2*x'));
  });

  test('warn when they take the variable', () => {
    expect(parseIntegrand('1/x', { x: '2' }).warnings[0]).toContain('the integrand is a constant');
  });

  test('must be numbers', () => {
    expect(refusal('x+a', { a: '1,5' })).toMatchObject({ code: 'bad-option', column: 3 });
  });

  test('are listed without functions and differentials', () => {
    expect(namesIn(tex`pade(\sin(at), n, n) + \beta\,dt`, ['a', 'z']).names).toEqual(['a', 't', 'n', 'beta']);
  });
});

describe('errors', () => {
  test.each([
    ['  ', 'syntax', undefined, 'empty'],
    ['1/(x+1', 'syntax', 3, 'never closed'],
    ['x+1)', 'syntax', 4, 'never opened'],
    ['(x]', 'syntax', 3, '")" should close'],
    ['x +', 'syntax', 3, 'nothing after it'],
    ['x*/2', 'syntax', 3, 'stands where a number'],
    ['1 000*x', 'syntax', 1, 'two numbers'],
    ['1/(x+1,5)', 'syntax', 7, 'decimals with a point'],
    ['𝑥+\u001b', 'syntax', 3, 'U+001B'],
    ['y = x', 'syntax', 3, 'integrand alone'],
    [tex`\int_0^1\int_0^1 x`, 'syntax', 13, 'one integral alone'],
    [tex`\sum x`, 'syntax', 1, 'LaTeX'],
    [tex`\frac{1}23`, 'syntax', 1, 'braces'],
    ['NaN', 'syntax', 1, 'finite'],
    ['3!!!', 'syntax', 2, 'doubled'],
    ['pade(exp(x), 2)', 'syntax', 1, 'three arguments'],
    ['pade(exp(x), 2, 1.5)', 'syntax', 1, 'whole numbers'],
    ['pade(sin^-1(x), 2, 2)', 'syntax', 6, 'inverse'],
    ['1/(x^n+1)', 'unbound-parameter', 6, '"n" at column 6 has no value'],
    ['ax^2+bx+c', 'unbound-parameter', 1, '"a" at column 1 has no value (nor have b, c)'],
    ['x/(1+dx)', 'unbound-parameter', 6, '"d"'],
    ['x^2 dt', 'unbound-parameter', 1, 'the variable is t'],
    ['1/(1+sin(x))', 'not-rational', 6, 'pade(g, m, n)'],
    ['1+e^x', 'not-rational', 3, '"e^x"'],
    ['x^(1/2)', 'not-rational', 1, 'fractional power'],
    ['erf(2)', 'not-rational', 1, '"erf"'],
    ['|x|', 'not-rational', 1, 'absolute value'],
    ['x!', 'not-rational', 1, 'factorial'],
    ['0/(x-x)', 'division-by-zero', 2, '(x-x)'],
    ['0^-1', 'division-by-zero', 1, '0^-1'],
  ])('%s is %s at column %s', (text, code, column, phrase) => {
    expect(refusal(text)).toMatchObject({ code, column, message: expect.stringContaining(phrase) });
  });
});
