import { describe, expect, test } from 'vitest';
import { parseLimit } from '../../../engine/parse/settings.js';
import { integrate } from '../../../index.js';
import { fraction, parseIntegrand, refusal, thrownBy } from './helpers.js';

const warningsOf = (text, parameters?) => parseIntegrand(text, parameters).warnings;

describe('a list of coefficients', () => {
  test.each(['[3 -2]/[1 -0.25]', '[4]/[1 +2]', '[1 -1/2]', '1/[1 -2 -3]', '[1 -k]/[1 k]', '[1 2]/[1 3 1]'])(
    '%s is refused',
    (text) => {
      expect(refusal(text, { k: '2' })).toMatchObject({
        code: 'syntax',
        message: expect.stringContaining('list of coefficients'),
      });
    },
  );

  test.each(['(3 -2)/(1 -0.25)', '{1 -2}', '1 -2 -3', 'x/[1 -2]', '[1]/[1 -a]'])('%s may be one', (text) => {
    expect(warningsOf(text)[0]).toContain('not as a list of coefficients');
  });

  test.each(['[3 - 2]/[1-0.25]', '[x -2]/[2 x +1]', '[(x+1) -2]', 'x/(1 -2)'])('%s is none', (text) => {
    expect(warningsOf(text)).toEqual([]);
  });
});

describe('the name of the variable', () => {
  test.each([
    ['1/(2+sLC)', 's*L*C'],
    ['5/(Ks+1)', 'K*s'],
    ['1/(3+jω)', 'j*ω'],
    ['1/(1+jwrc)', 'j*w*r*c'],
    ['1/(1+iwrc)', 'i*w*r*c'],
    ['1/(1+jomega)', 'j*omega'],
    ['1/(taus+1)', 'tau*s'],
    ['1/(1+sR1C1)', 's*R1*C1'],
    ['1/(1+sT_1)', 's*T_1'],
    ['1/(T_1s+1)', 'T_1*s'],
    ['1/(abcx+1)', 'a*b*c*x'],
    ['1/(1+2j)', 'a constant'],
    ['2.5x10^3', '*10'],
    ['Q4', 'a label'],
    ...['Total', 'TBD', 'none', 'Part-2', 'Sheet1', '合计'].map((word) => [word, 'a word or a placeholder']),
  ])('in %s may be %s', (text, reading) => {
    expect(warningsOf(text)).toEqual([expect.stringContaining(`the name of the variable, not as ${reading}`)]);
  });

  test.each(['omega', 'Omega', 'theta', 'tau', 'xi', 'x1', 'omega0', 'omega_n', 'T_s', 'Δt', 'time', 'freq', 'eps'])(
    '%s is ordinary',
    (name) => {
      expect(warningsOf(`1/(${name}+1)`)).toEqual([]);
    },
  );

  test('is settled by a differential', () => {
    expect(warningsOf('1/(Ks+1) dKs')).toEqual([]);
  });
});

describe('what is pasted with an integrand', () => {
  test.each([
    ['7. x/(x+2)', 'list number'],
    ['7.(x+1)^2', 'list number'],
    ['7. -x^2', 'list number'],
    ['(7) x^2', 'list number'],
    ['[7] x^2', 'list number'],
    ['x^2+1   (7)', 'number of an equation'],
    ['∫01 x dx', 'not as limits'],
    ['03/04', 'a date or limits'],
    ['x^2\nx^3', 'line break'],
    ['x^2\t-1', 'tab'],
    ['1/x\u2028-x', 'line break'],
    ['1/x\n-1/(x+2)', 'line break'],
  ])('%j gets a warning', (text, warning) => {
    expect(warningsOf(text)).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    '2. x/(1. + x)',
    '2. + x',
    '2.*x',
    '2.e-3*x',
    '1./x',
    '(2)*x',
    '(2) + x',
    'x + (2)',
    'x^ (2)',
    'x^2\n\t+ 1\n- x',
    '\\frac{1}\n{x}',
  ])('%j has nothing', (text) => {
    expect(warningsOf(text)).toEqual([]);
  });
});

describe('a constant with another reading', () => {
  test.each([
    ['x^2/(2*E*I)', {}, "Euler's number"],
    ['x^2/(2 E I)', { E: 200 }, 'imaginary unit'],
    ['1/(x+e)', { E: 2 }, "Euler's number"],
    ['1/(x^2-2x cos pi/5+1)', {}, 'whole call'],
    ['x+\\sin\\pi/2', {}, 'whole call'],
    ['x*cos k pi/n', { k: 1, n: 5 }, 'whole call'],
    ['x*\\cos 2\\pi\\frac{1}{7}', {}, 'whole call'],
    ['pade(sin 2*x, 3, 0)', {}, 'whole call'],
    ['P*x/(E*A)', { P: 1, A: 2 }, "Euler's number"],
    ['1/(d*x+e)', { d: 2 }, "Euler's number"],
    ['I^2*R*t', { R: 2 }, 'imaginary unit'],
    ['1/(x+2i)', { i: 2 }, 'not as an imaginary number'],
    ['quad(lambda x: 1/(2j+x), 0, 1)', { j: 2 }, 'not as an imaginary number'],
    ['1/(x+2.5×10−3)', {}, 'power of ten'],
    ['∫0^1 x dx', {}, 'not as limits'],
    ['∫_0^n+1 x dx', { n: 2 }, 'not of the limit'],
    ['pade((1+x)^-1/2, 1, 1)', {}, 'fractional power'],
    ['pade((1+x)^3/2, 1, 1)', {}, 'fractional power'],
    ['(i) x/(x+1)', {}, 'list number'],
    ['x*e^i(pi/3)', {}, 'in its exponent'],
    ['1/(x+1.5e^-3)', {}, 'power of ten'],
    ['1/(x+1.6⋅10–19)', {}, 'power of ten'],
    ['1/(1+ω2)', {}, 'name of the variable'],
    ['abs(1/(1+j*w))^2', { j: 1 }, 'not as the imaginary unit'],
    ['pade(Acos(t/2)+A, 2, 2)', { A: 3 }, 'no factor A'],
    ['1/(1−0.5z−1)', {}, 'negative power'],
    ['pade(√1+x, 2, 2)', {}, 'whole sum'],
    ['∫0π x dx', {}, 'not as limits'],
    ['(a) ∫_0^1 dx/(x+a)', { a: 2 }, 'list number'],
    ['1/(s+0·25)', {}, 'a decimal'],
    ['1/(x+2.5 e-3)', {}, 'power of ten'],
    ['1/(x+6.674(15))', {}, 'uncertainty'],
    ['1/(1+x[1]^2)', {}, 'an index'],
    ['pade(e−x, 2, 2)', {}, 'a power of e'],
    ['x*e^iπ', {}, 'in its exponent'],
    ['x*e^-πi', {}, 'in its exponent'],
    ['\\int_0^2\\pi x dx', {}, 'not of the limit'],
    ['∫₀²π x dx', {}, 'not of the limit'],
    ['\\int_0^2a x dx', { a: 3 }, 'not of the limit'],
    ['1/(x+(-1)^(1/3))', {}, 'real root'],
    ['x*(-8)^(sqrt(2)+sqrt(3)-sqrt(5+2*sqrt(6))+1/10001)', {}, 'principal complex power'],
  ])('%s gets a warning', (text, parameters, warning) => {
    expect(warningsOf(text, parameters)).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    'x*E^(I*Pi/3)',
    'sum(1/(x+2i), i, 1, 3)',
    '∫₀¹2x dx',
    '3×100 x',
    '\\ln 2 \\cdot x',
    'Integrate[x I E^2, x]',
    'pade(sin x/x, 2, 2)',
    '\\int_0^1x \\, dx',
    '∫₀¹x (1-x) dx',
    'x*cos(pi/5)/2',
    'x*e^(iπ)',
    'x^2 pi',
    '\\int_0^1x dx',
    '\\int_0^{2} \\pi x dx',
  ])('%s gets none', (text) => {
    expect(warningsOf(text)).toEqual([]);
  });

  test.each(['\\int_0^1 \\frac{dx}{x^2+d^2}', '∫ dx/(x^2+d^2)', '\\frac{\\mathrm{d}x}{x^2+2d}', 'dx/(x^2+d d)'])(
    'is none in the differential of %s, beside a parameter d',
    (text) => expect(fraction(text, { d: 2 })).toEqual(fraction('1/(x^2+4)')),
  );

  test('is none in an exponent after any dash', () => {
    expect(fraction('x+2.5e–3')).toEqual(fraction('x+1/400'));
  });

  test('is named in a glued exponent', () => {
    expect(warningsOf('pade(e^-sT, 2, 2)/(s+1)', { T: 2 })).toContainEqual(expect.stringContaining('in its exponent'));
  });

  test("is refused in a parameter's value", () => {
    expect(refusal('1/(x+a+E)', { E: 3, a: '2*E' }).message).toMatch(/both a constant and a parameter/);
  });

  test.each([
    ['im(m+1)', { i: 2 }, '2x(x+1)'],
    ['abs(s+1)', { a: 2, b: 3 }, '6x(x+1)'],
    ['Re(e+1)', { R: 2 }, '2x(x+1)'],
  ])('%s stays a product of parameters and the variable', (text, parameters, product) => {
    expect(parseIntegrand(text, parameters)).toMatchObject({
      fraction: fraction(product),
      warnings: expect.arrayContaining([expect.stringMatching(/not as a function/)]),
    });
  });
});

describe('arithmetic that does nothing', () => {
  const parameters = { a: 2, n: 3, f: 4 };
  test.each([
    ['1/1+x^2', 'division by the whole sum'],
    ['x/1 - x', 'division by the whole sum'],
    ['1/√4+x²', 'function of the whole sum'],
    ['pade(ln 2+x, 1, 1)', 'function of the whole sum'],
    ['x^a-1*(1-x)^2', 'one exponent'],
    ['x^n-1/(1+x)', 'one exponent'],
    ['x+(x^2+1)-2', 'negative power'],
    ['1/(1+2z-1+z-2)', 'negative power'],
    ['1/(x+10−3)', 'power of ten'],
    ['pade(x+xe-2x, 2, 2)', 'power of e'],
    ['2x+3/x^2+3x+2', 'quotient of sums'],
    ['f(x)/(x+1)', 'a function or an index'],
    ['a(1)*x', 'a function or an index'],
    ['x+sqrt[n](8)', 'with an index'],
    ['x+log[2](8)', 'with an index'],
    ['1 x+1', 'halves of a fraction'],
    ['x x^2+1', 'halves of a fraction'],
    ['1\n———\nx+1', 'bar of a fraction'],
  ])('%j gets a warning', (text, warning) => {
    expect(warningsOf(text, parameters)[0]).toContain(warning);
  });

  test.each([
    '1/x^2+1',
    'x/2+x/3+1',
    '1+x/1!+x^2/2!',
    'x^n-1',
    'x^n+1/2',
    'x(x+1)-2',
    '10-3x',
    'a(x+1)',
    'x+√2+1',
    '1*x+1',
    'x--1',
    'Sqrt[2] (x+1)',
    '\\sqrt[3]{8} x',
    '\\frac 1 x',
    '\\int_0^1 dx \\, x',
    'pade(sin x+cos x, 2, 2)',
  ])('%s has none', (text) => expect(warningsOf(text, parameters)).toEqual([]));
});

describe('an operand without brackets', () => {
  const parameters = { a: 2, n: 3, τ: 4 };
  test.each([
    ['x+1 / x-1', 'whatever the spaces'],
    ['1 / 2x+1', 'is read as'],
    ['x^2+1 / (x+3)', 'whatever the spaces'],
    ['1 / (x+1)*(x+2)', 'whatever the spaces'],
    ['pade(e^-t/τ, 2, 2)', 'whole power'],
    ['pade(e^-x²/2, 2, 2)', 'whole power'],
    ['pade(e^-a*x, 2, 2)', 'whole power'],
    ['pade(e^2(1+x), 2, 2)', 'whole power'],
    ['pade(2^x/2, 2, 2)', 'whole power'],
    ['x*e^i*pi', 'whole power'],
    ['1/(1+x^2)^3/2', 'fractional power'],
    ['1/x^3/2', 'fractional power'],
    ['x.^-2.^3', 'not as (x^-2.)^3'],
    ['x+√2π', 'whole call'],
    ['\\sum_{k=1}^2n \\frac{1}{x+k}', 'upper end'],
    ['\\sum_{k=0}^n-1 x^k', 'upper end'],
    ['\\sum_{k=1}^3 x^k / \\sum_{k=1}^2 x^k', 'each sum or product in brackets'],
    ['\\sum_{k=1}^na x^k', 'as the upper end'],
    ['∫ab x dx', 'not as limits'],
  ])('%s may go on', (text, warning) => {
    expect(warningsOf(text, { ...parameters, b: 5 })).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    '1 / x + 1',
    '1 / (x+1)',
    '(x+1) / (x-1)',
    '1 / x * (x+2)',
    'x^3/2',
    'e^2*x',
    'x^2+√2x+1',
    'pade(e^x/x, 2, 2)',
    'pade(e^-x*sin(x), 2, 2)',
    'pade(e^-x^2, 2, 2)',
    'pade(e^x(1+x), 2, 2)',
    '\\sum_{k=1}^3x^k',
    '\\sum_{k=1}^{2} \\sum_{j=1}^{2} x^{k+j}',
    '∫ a x dx',
  ])('%s does not', (text) => expect(warningsOf(text, parameters)).toEqual([]));
});

describe('a number or a name with another meaning', () => {
  test.each([
    ['1/(x+3×108)', {}, 'power of ten'],
    ['1/(x+1·5)', {}, 'a decimal'],
    ['x+2³√2', {}, 'higher root'],
    ['x*sin(30)', {}, 'not in degrees'],
    ['x*cos(theta)', { theta: 45 }, 'not in degrees'],
    ['pade(LOG(1+x), 2, 2)', {}, 'base 10'],
    ['x^2   -1', {}, 'wide gap'],
    ['x^2 [3]', {}, 'number of an equation'],
    ['x+\\mathrm{i}', { i: 2 }, 'not as the constant'],
    ['x+np.pi', { pi: 3 }, 'not as the constant'],
    ['pade(e^-x, 2, 2)', { e: 2 }, 'not as the constant'],
    ['1/(ω^2+1)', { omega: 2 }, 'takes no value from omega'],
    ['dx/(x+1)', { dx: 0.01 }, 'not as the differential'],
    ['1/(x^2+a^2)', { x: 2 }, 'so the variable is a'],
  ])('%s gets a warning', (text, parameters, warning) => {
    expect(warningsOf(text, parameters)).toEqual([expect.stringContaining(warning)]);
  });

  test.each([
    ['2·3·5 x', {}],
    ['3·10^8 x', {}],
    ['x*sin(3)', {}],
    ['1/(1-e^2*x^2)', { e: 0.5 }],
    ['1/(x+t)', { x: 2 }],
  ])('%s gets none', (text, parameters) => expect(warningsOf(text, parameters)).toEqual([]));
});

describe('a differential', () => {
  test.each(['\\int dx\\, \\frac{1}{x^2+d^2}', '∫ dx (x^2+4)^-1', '\\int \\mathrm{d}\\omega \\frac{1}{\\omega^2+4}'])(
    'may come first in %s',
    (text) => expect(parseIntegrand(text, { d: 2 })).toMatchObject({ fraction: fraction('1/(x^2+4)'), warnings: [] }),
  );

  test.each([
    ['\\int_0^1 \\frac{dx}{3+dx}', '1/(3+2x)'],
    ['\\int \\frac{x}{3+dx} \\, dx', 'x/(3+2x)'],
    ['\\int_{0}^{1}{x^2dx}', 'x^2'],
    ['\\int{x+1}', 'x+1'],
    ['{\\displaystyle \\int _{0}^{1}{\\frac {1}{1+x}}\\,dx}', '1/(1+x)'],
    ['\\int_0^1 \\frac{1}{1+\\omega^2}\\frac{d\\omega}{d}', '1/(2+2x^2)'],
    ['\\int x\\frac{\\mathrm{d}x}{x+d}', 'x/(x+2)'],
    ['∫₀¹ (1+dx^3)² dx', '(1+2x^3)^2'],
  ])('is found in %s', (text, meant) => {
    expect(parseIntegrand(text, { d: 2 })).toMatchObject({ fraction: fraction(meant), warnings: [] });
  });

  test.each(['∫ x dx + d', '∫ dx/x - dx/(x+1)', '∫ x dx + x^2 dx'])('is never a silent product in %s', (text) => {
    expect(refusal(text, { d: 2 }).message).toContain('one integral alone');
  });

  test.each(['\\frac{dx}{x}-\\frac{dx}{x+1}', '\\frac{d}{dx} x^2', '∫ d(x^2)/x', '∫ d x^2', '∫ dx/x^2+4'])(
    'is doubted in %s',
    (text) => expect(warningsOf(text, { d: 2 })).toEqual([expect.stringContaining('differential')]),
  );
});

describe('an index', () => {
  test.each([
    ['\\frac{1}{1+T_{i}s}', { T_i: 2 }],
    ['\\frac{1}{1+\\omega_ns}', { omega_n: 2 }],
    ['\\frac{1}{1+\\tau_{12}s}', { tau_12: 2 }],
    ['1/(1+R_LC_Ls)', { R_L: 4, C_L: 0.5 }],
  ])('ends before the variable in %s', (text, parameters) => {
    expect(parseIntegrand(text, parameters)).toMatchObject({ fraction: fraction('1/(1+2x)'), variable: 's' });
  });

  test.each(['x+k_{-1}', 'x-x_(k-1)'])('is no arithmetic in %s', (text) => {
    expect(refusal(text).message).toContain('starts an index');
  });

  test('cannot be that of a sum', () => {
    expect(refusal('\\sum_{k=0}^{2} a_k x^k', { a_k: 1 }).message).toContain('for every value of the index');
  });
});

test('\\gamma is a name, and never the function', () => {
  expect(() => parseIntegrand('x/\\gamma(1+2)')).toThrow();
  expect(fraction('x/\\Gamma(1+2)')).toEqual(fraction('x/2'));
});

test.each(['1/(5+4cosθ)', '1/(2+sinωt)'])('the call in %s is not the variable', (text) => {
  expect(refusal(text).code).toBe('not-rational');
});

test('a gain beside lists is not the variable', () => {
  expect(refusal('K*tf([1], [1 1])').code).toBe('unbound-parameter');
  expect(fraction('zpk([], [-1], K)', { K: 3 })).toEqual(fraction('3/(x+1)'));
});

test.each([
  ['1/(1+k_ax^2)', {}, 'one name'],
  ['∫ xex dx', {}, 'not as a power'],
  ['∫ xn/(1+x) dx', { n: 2 }, 'not as a power'],
  ['pade((1+x)½, 2, 2)', {}, 'not as a power'],
  ['pade(2e−3s/(s+1), 2, 2)', {}, 'not as a power'],
  ['∫ e−x dx', {}, 'a power of e'],
  ['pade((1−x²)−1/2, 2, 2)', {}, 'negative power'],
  ['pade(tan−1x, 3, 2)', {}, 'inverse function'],
  ['x+2acos(1/2)', { a: 2 }, 'no factor a'],
  ['pade(T, 3, 2)/s', { T: 2 }, 'for a delay'],
  ['pade(exp(x), 2, 2)(2x)', {}, 'argument of the function'],
  ['tf([1], [1, 1])(2*s)', {}, 'argument of the function'],
  ['u(t-1)/(t+1)', { u: 1 }, 'a function'],
  ['1/(s+2x10^3)', { x10: 1 }, 'power of ten'],
  ['\\frac{d^2}{dx^2} x^4', { d: 1 }, 'a derivative'],
  ['\\frac{1}{x} \\quad \\frac{1}{x+2}', {}, 'wide gap'],
  ['$x^2$ $x+1$', {}, 'wide gap'],
  ['1/(t^2+1)', { t: 2 }, 'the integrand is a constant'],
  ['(b)', {}, 'a label'],
  ['N/A', { A: 2 }, 'a placeholder'],
  ['pade(\\sin(n+1)x, 3, 0)', { n: 2 }, 'whole call'],
  ['pade(cos x e^x, 2, 0)', {}, 'one call'],
  ['x\\ln 2\\,a', { a: 2 }, 'one call'],
  ['\\frac{1}{x^{2}{-1}}', {}, 'as if the braces were brackets'],
  ['x+1.5\\mathrm{e}{3}', {}, 'as if the braces were brackets'],
  ['pade(\\sin{x}^2, 4, 0)', {}, 'braces were brackets'],
  ['1/(1+s/2×10^3)', {}, 'division by one number'],
  ['1/(x^2+Δx^2)', { Δ: 1 }, 'not as one name'],
  ['10/(5+j10)', {}, 'imaginary number'],
  ['1/(1+nu)', { n: 2 }, 'not as n*u'],
  ['syms x e; int(1/(x^2+e), x)', {}, 'declared as a symbol'],
  ['Integrate[1/(x^2+e), x]', {}, "Euler's number"],
  ['x+a||b||c', { a: 1, b: 2, c: 3 }, 'parallel'],
  ['x+a[[2]]', { a: 1 }, 'an index'],
  ['(a* - x)', { a: 1 }, 'conjugate'],
  ['\\frac{1}{{4x}^2+1}', {}, 'braces were brackets'],
  ['pade(\\cos\\frac{\\pi}{2}(x-1), 2, 2)', {}, 'whole call'],
  ['pade(\\sin\\pi\\cdot x, 2, 2)', {}, 'whole call'],
  ['pade(\\sin{\\pi}x, 2, 2)', {}, 'whole call'],
  ['pade(\\ln x(1+x), 1, 1, 1)', {}, 'whole call'],
  ['x\\cos\\frac12(a+1)', { a: 1 }, 'whole call'],
  ['\\frac{1}{x+1}\\qquad(3)', {}, 'wide gap'],
  ['(x^2+1) (2-14)', {}, 'number of an equation'],
  ['1/x −\n− 1/(x+2)', {}, 'one minus sign'],
  ['1/(1+10−3s)', {}, 'power of ten'],
  ['1/x ÷ 1/(x+1)', {}, 'whole divisor'],
  ['x / 1/2', {}, 'whole divisor'],
  ['x-x^3/3·3!', {}, 'whole divisor'],
  ['1/(x-xc)', { c: 2 }, 'not as one name'],
  ['1/(1+s*Ts)', { T: 2 }, 'not as one name'],
  ['1/(x+a)', { a: 'sin(30)' }, 'not in degrees'],
  ['x*cos(30⁰)', {}, 'in degrees'],
  ['\\int_0^3 [x] dx', {}, 'whole or a fractional part'],
  ['x*(n//2)', { n: 5 }, 'whole numbers'],
  ['pade(\\cos\\frac{x}{2}\\,e^{x}, 2, 2)', {}, 'one call'],
  ['x\\cos\\frac{\\pi}{4}\\frac{a}{2}', { a: 1 }, 'one call'],
  ['x\\cos(2k-1)\\frac{\\pi}{4}', { k: 1 }, 'whole call'],
  ['pade(\\ln(1+x)^2, 2, 2)', {}, 'raised as a whole'],
  ['\\frac{I}{2\\pi r}', {}, 'imaginary unit'],
  ['x/x²+1', {}, 'division by the whole sum'],
  ['x+√a²+1', { a: 2 }, 'function of the whole sum'],
  ['∫12(x²+1)dx', {}, 'not as limits'],
  ['1/(1+k*t)', { t: 300 }, 'so the variable is k'],
  ['1/(2+cost)', {}, 'not as cos(t)'],
  ['1/(2+sint)', {}, 'not as sin(t)'],
  ['1/(2+costheta)', {}, 'not as cos(theta)'],
  ['1/(s+4.7e^(-3))', {}, 'power of ten'],
  ['\\frac{1}{x+2e-1}', {}, 'a sum with e'],
  ['\\{x\\}^2', {}, 'fractional part'],
  ['\\left[\\frac{x}{2}\\right]', {}, 'fractional part'],
  ['∫2−2(4−x²)dx', {}, 'not as limits'],
  ['P/(1+i)^2', {}, 'imaginary unit'],
  ['w^2*tf(1, [1 1 4])', {}, 'not as a gain'],
  ['pade([1, 1, 1/2], 1, 1)(x)', {}, 'argument of the function'],
  ['x+0.(3)', {}, 'repeating decimal'],
  ['x*cos(22.5)', {}, 'not in degrees'],
  ['∫1e dx/x', {}, 'not as limits'],
  ['\\frac{dx}{1+dx}', { d: 2 }, 'not as the differential'],
  ['1/(s+2.10^3)', {}, 'power of ten'],
  ['1/(E^2+2E+1) dE', {}, 'a sum with E'],
  ['Sum[a[k] x^k, {k, 0, 2}]', { a: 2 }, 'an index'],
  ['zpk([], [-1. +0.j], 1)', {}, 'imaginary part'],
  ['1/(s+1u)', { u: 2 }, 'unit or a suffix'],
  ['1+x+O(x^2)', { O: 1 }, 'a function'],
  ['x/x+1', {}, 'whole sum'],
  ['Integral(x, (x, 0, 1)).evalf(50)', {}, 'sets no digits'],
])('%s has another reading', (text, parameters, warning) => {
  expect(warningsOf(text, parameters)).toEqual([expect.stringContaining(warning)]);
});

test.each([
  'x/(ax+n)',
  'pade(xe^x, 2, 2)',
  '1e-3x',
  '1/(distance+1)',
  'pade(0.5e^(-2x), 2, 2)',
  'pade(log(1+x)^2, 2, 2)',
  'pade(\\sin\\frac{x}{2}\\cos x, 2, 2)',
  'x/2/3',
  'x / 2 / 3',
  'x/2 ÷ 3',
  '1/[x(x+1)]',
  '2[x+1]',
  '{(x+1)}^2+{x}^3',
  '\\left\\{x+1\\right\\}^2',
  'pade(\\sin\\frac{\\pi}{2}x, 2, 2)',
  'pade(\\sin{x}(1+x), 2, 2)',
  '\\frac{1}{-x}',
  '\\sqrt[3]{-8} x',
  'pade(\\cos 2\\pi n x, 2, 2)',
  'sin(2)x',
  '\\sqrt{2}^2 x',
  'x*-a',
  'x*atan(2)+a',
  '(dx+1)/(x+a)',
])('%s has one', (text) => {
  expect(warningsOf(text, { a: 2, n: 3, d: 4 })).toEqual([]);
});

test('a limit with two readings is refused', () => {
  expect(refusal('quad(lambda x: x, 0, n//2)', { n: 5 }).message).toContain('several readings');
  expect(thrownBy(() => parseLimit('to', '5.10^-3')).message).toContain('a power of ten');
  expect(String(parseLimit('to', '1.10^2'))).toBe('121/100');
});

test('a tolerance with two readings gets a warning', () => {
  expect(integrate('x', { tolerance: '5.10^-3' }).warnings).toEqual([expect.stringContaining('a power of ten')]);
});
