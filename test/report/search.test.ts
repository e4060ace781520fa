import { expect, test } from 'vitest';
import { searchFor, searchText } from '../../report/search.js';

const IDS = ['f[n=1]', 'f[m=2 n=1 lrt]', 'f[n=10]', 'f[n=1.5]', 'f[n=1/2]', 'f[n=1e3]', 'f[an=1]', 'f[n=-1]'];

test.each([
  ['n<10', ['1/2', '3']],
  ['n >= 10', ['10', '1e400']],
  ['n>0.5 n<=10 f', ['3', '10']],
  ['m<10', []],
])('the comparison %j keeps %j', (query, kept) => {
  const textOf = (value: string) => searchText(['f'], (name) => (name === 'n' ? value : undefined));
  expect(['1/2', '3', '10', '1e400'].filter((value) => searchFor(query)(textOf(value)))).toEqual(kept);
});

test.each([
  ['n=1', IDS.slice(0, 2)],
  ['N = 1', IDS.slice(0, 2)],
  ['n=1 m=2', [IDS[1]]],
  ['f[n=1', [IDS[0]]],
  ['n=1/2', ['f[n=1/2]']],
  ['n=-1', ['f[n=-1]']],
  ['n=', IDS.filter((id) => id !== 'f[an=1]')],
  ['x^2+n 10', ['f[n=10]']],
  ['(=[\\', []],
])('the search %j keeps %j', (query, kept) => {
  expect(IDS.filter((id) => searchFor(query)(searchText([id, '1/(x^2 + n)'])))).toEqual(kept);
});

test('n=1 finds no longer constant, nor N=1 beside another n', () => {
  const ids = ['f[n=1+i]', 'f[n=1-pi/4]', 'f[N=1 n=2]', 'f[N=2 n=1]'];
  expect(ids.filter((id) => searchFor('n=1')(searchText([id])))).toEqual(['f[N=2 n=1]']);
});
