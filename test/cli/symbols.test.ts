import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { parse } from 'csv-parse/sync';
import { expect, it } from 'vitest';
import { freeSymbols } from '../../engine/api/integrand.js';
import { integrate } from '../../index.js';
import { fileLines } from '../pipeline/harness.js';
import { project, SNINT, start } from './project.js';

const snint = (folder, ...words) => start(folder, [process.execPath, SNINT, ...words]).ended;

it.each([
  ['1/(a*x^2+b)', {}, 'x: a,b'],
  ['1/(ax^2+bx+c)', {}, 'x: a,b,c'],
  ['1/(s^2+2*zeta*omega_n*s+omega_n^2)', {}, 's: omega_n,zeta'],
  ['1/(x-z)', { variable: 'z' }, 'z: x'],
  ['1/(x-z) dz', {}, 'z: x'],
  ['1/((x-x1)*(x-x2))', {}, 'x: x1,x2'],
  ['1/(d+e*x)', {}, 'x: d,e'],
  ['1/(a*x+b)', { parameters: { a: 2 } }, 'x: b'],
  ['sum(a*x^k, k, 0, 3)', {}, 'x: a'],
  ['1/(r_0^2-r^2)', {}, 'r: r_0'],
  ['1/(g-k*v^2)', {}, 'v: g,k'],
  ['1/((E-E_0)^2+a)', {}, 'E: E_0,a'],
  ['1/(x+e)', {}, undefined],
  ['1/(x2+x+1)', {}, undefined],
  ['1/(x+mass)', {}, undefined],
  ['1/(x+', {}, undefined],
])('takes the free names of %s for symbols', (text, options, expected) => {
  const found = freeSymbols(text, options);
  expect(found && `${found.variable}: ${found.symbols}`).toBe(expected);
});

it('says which name is the variable, and points limits to --param', async () => {
  expect(await snint('.', 'integrate', 'a/(t+b)', '--format', 'sympy')).toMatchObject({
    status: 0,
    stdout: 'a*log(Abs(t + b))\n',
    stderr: expect.stringContaining('The variable is t, and a, b are symbols.'),
  });
  const { status, stderr } = await snint('.', 'integrate', '1/(x+a)', '--from', '0', '--to', '1');
  expect([status, stderr]).toEqual([1, expect.stringContaining('--param a=2')]);
});

it.each([
  [['integrate', '1/(x+a)', '--param', 'a=10-6'], 'a is "10-6", which is read as arithmetic'],
  [['apart', 'a/x', '--param', 'A=2'], 'the parameter A is not used'],
  [['integrate', '1/(x+1)', '--var', 'X'], 'the integrand has no X'],
  [['integrate', 'x', '--method', 'pfd', '--method', 'lrt'], '--method is given twice'],
  [['tabulate', 'x', '--at', '1', '--at', '2'], 'Give --at once'],
])('names the slip in %j', async (words, message) => {
  expect((await snint('.', ...words)).stderr).toContain(message);
});

it('takes a parameter that only a limit uses for used', async () => {
  expect((await snint('.', 'integrate', 'x', '--from', '1e-3', '--to', '1/n', '--param', 'n=2.5E+2')).stderr).toBe('');
});

it('carries listed symbols through a job, verify and format, and keeps an unlisted name an error', async () => {
  const { folder, out, run, results, codes } = project({
    symbolic: ['a'],
    method: ['pfd', 'lrt'],
    items: [
      { integrand: '1/(x^n+a)', for: { n: [1, 2] }, method: 'pfd' },
      { integrand: '1/(x^3+a)' },
      { integrand: '1/(x+A)', method: 'pfd' },
      { integrand: '1/(x^2+1)', symbolic: [], from: 0, to: 1, method: 'pfd' },
    ],
  });
  await run();
  expect(codes()).toEqual(['ok', 'ok', 'ok', 'ok', 'unbound-parameter', 'ok']);
  expect(JSON.parse(results()[1]).symbolic).toEqual(integrate('1/(x^2+a)', { symbolic: ['a'] }).symbolic);
  const rows = parse(fileLines(out, 'summary.csv').join('\n'), { columns: true, bom: true });
  expect(rows[0].formula).toBe('log(abs(x + a))');
  expect(rows[1].formula).toMatch(/^if a > 0: atan\(x\/sqrt\(a\)\)\/sqrt\(a\); if a < 0: .*; if a = 0: -1\/x$/);
  expect(await snint(folder, 'verify', 'out')).toMatchObject({ status: 0 });
  expect((await snint(folder, 'format', 'out', '--format', 'js')).stdout).toContain('export function F3(x, a) {');
  expect(await snint(folder, 'report', 'out')).toMatchObject({ status: 0 });
});

it('reads symbols in a table only under the prefixed heading', async () => {
  const { folder, codes } = project({});
  writeFileSync(join(folder, 'job.csv'), 'integrand,snint:symbolic,symbolic,b\n1/(ax+b),a,,2\n1/(a*x+1),,a,\n');
  await snint(folder, 'run', 'job.csv', '--out', 'out');
  expect(codes()).toEqual(['ok', 'unbound-parameter']);
});
