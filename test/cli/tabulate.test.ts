import { parse } from 'csv-parse/sync';
import { Decimal } from 'decimal.js';
import { expect, it } from 'vitest';
import { axisSize, axisValue } from '../../pipeline/job/items.js';
import { readPoints } from '../../pipeline/job/points.js';
import { SNINT, start } from './project.js';

const Big = Decimal.clone({ precision: 60 });

async function tabulate(...args: string[]) {
  const run = await start('.', [process.execPath, SNINT, 'tabulate', ...args]).ended;
  return { ...run, rows: parse(run.stdout, { columns: true }) as Record<string, string>[] };
}

it('encloses the arctangent at each point, to the tolerance', async () => {
  const flags = ['--at', '0.001..1000 count 25 log', '--base', '-inf', '--tolerance', '1e-40', '--param', 'a=1'];
  const { rows, stdout, status } = await tabulate('1/(t^2 + a)', ...flags);
  expect([status, stdout.split('\n')[0], rows.length]).toEqual([0, 'x,value,error', 25]);
  for (const { x, value, error } of rows) {
    expect(Big.atan(x).plus(Big.acos(0)).minus(value).abs().lte(error)).toBe(true);
    expect(Number(error) / Number(value)).toBeLessThan(1e-40);
  }
});

it('gives a complex integral at irrational points', async () => {
  const { rows } = await tabulate('1/(x - i)', '--at', '0..sqrt(3) count 4');
  expect(rows).toHaveLength(4);
  rows.forEach(({ x, value, imaginary, error }, k) => {
    const point = Big.sqrt(3).times(k).div(3);
    expect(Number(x)).toBe(point.toNumber());
    const [re, im] = [point.pow(2).plus(1).ln().div(2), Big.atan(point)];
    expect(Big.hypot(re.minus(value), im.minus(imaginary)).lte(error)).toBe(true);
  });
});

it('marks the points beyond a pole, or gives their principal value', async () => {
  const args = ['-1/x', '--at', '-1..3'];
  const { status, rows, stderr } = await tabulate(...args);
  expect([status, ...rows.map(({ value, error }) => `${value} ${error}`)]).toEqual([
    0,
    '0.0 0.0',
    ...Array(4).fill('nan inf'),
  ]);
  expect(stderr).toMatch(/at x = 1 and 2 more points.*pole inside the interval, near 0/);
  expect(Number((await tabulate(...args, '--principal-value')).rows[3].value)).toBe(-Math.LN2);
});

it('goes on after a point that fails', async () => {
  const { status, stdout, stderr } = await tabulate('2*x', '--at', '0, 2i, 3');
  expect([status, stdout]).toEqual([1, 'x,value,error\n0.0,0.0,0.0\nnan,nan,nan\n3.0,9.0,0.0\n']);
  expect(stderr).toContain('no value at x = 2i');
});

it('streams, and stops when the reader does', async () => {
  const { child, ended } = start('.', [process.execPath, SNINT, 'tabulate', '1/(x^5+x+3)', '--at', '1..10000000']);
  child.stdout.once('data', () => child.stdout.destroy());
  expect(await ended).toMatchObject({ status: 0, stderr: '' });
});

it.each([
  [['x', '--at', '0,5..1'], 'in --at, in "0,5..1" a comma could be a decimal mark'],
  [['x', '--at', '1', '--base', 'q'], 'the base'],
  [['int(x, x, 0, 1)', '--at', '1'], 'limits of its own'],
])('refuses %j', async (args, message) => {
  expect(await tabulate(...args)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringContaining(message) });
});

it.each([
  ['1,2,5', '1 2 5'],
  ['pi/2 1 -2', 'pi/2 1 -2'],
  ['[0..1 step 0.5, 7, inf]', '0 0.5 1 7 inf'],
  ['1..2,5..6', '1 2 5 6'],
  ['1 + 1/2', '1.5'],
  ['{from: 1, to: 100, count: 3, scale: log}, 0', '1 10 100 0'],
  ['{"from": 0, "to": 1, "count": 3}', '0 0.5 1'],
])('reads the points %s', (text, values) => {
  const axis = readPoints('x', text, expect.unreachable);
  expect(Array.from({ length: axisSize(axis) }, (_, k) => axisValue(axis, k)).join(' ')).toBe(values);
});

it.each(['0, pi, 2 pi', '0,5; 1,5'])('refuses the points %s, which have two readings', (text) => {
  expect(() => readPoints('x', text, expect.unreachable)).toThrow(expect.objectContaining({ code: 'ambiguous' }));
});

it('warns of a space that may be a product', () => {
  const warnings = [];
  readPoints('x', 'pi 2 pi', (warning) => warnings.push(warning));
  expect(warnings).toEqual([expect.stringContaining('for a product, write the *')]);
});
