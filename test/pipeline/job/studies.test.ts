// The keys `reference` and `valueOnly`.
import { expect, it } from 'vitest';
import { jobFromObject } from '../../../pipeline/job/index.js';
import { expand, fault, open, read, readItem, readObject } from './helpers.js';

const DEFINITE = { integrand: '1/(x^2+1)', from: 0, to: 1 };

it("layers the job's default, the flag and the item's own", async () => {
  const job = { reference: 'AUTO', items: [DEFINITE, { ...DEFINITE, reference: 'pi/4', valueOnly: false }] };
  expect(await readObject(job)).toMatchObject([{ reference: 'auto' }, { reference: 'pi/4' }]);
  expect(await readObject(job, { reference: '0.5', valueOnly: true })).toMatchObject([
    { reference: '0.5', valueOnly: true },
    { reference: 'pi/4', valueOnly: false },
  ]);
});

it('applies the defaults to definite integrals only, and says so if there is none', async () => {
  const defaults = { reference: 'auto', valueOnly: true };
  const mixed = jobFromObject({ ...defaults, items: ['1/x', 'int(1/x, x, 1, 2)'] });
  const [indefinite, pasted] = await expand(mixed);
  expect([indefinite.reference, indefinite.valueOnly, mixed.warnings]).toEqual([undefined, undefined, []]);
  expect(pasted).toMatchObject(defaults);
  expect(jobFromObject({ ...defaults, items: ['1/x'] }).warnings).toHaveLength(2);
});

it('gives a reference the parameters and columns that it uses', async () => {
  const item = { ...DEFINITE, parameters: { c: 4, unused: 1 }, for: { k: 2 }, reference: 'k*pi/c' };
  expect((await readItem(item))[0].parameters).toEqual({ c: '4', k: '2' });
  const table = 'integrand;from;to;reference;snint:reference;snint:valueOnly\nx;0;1;0,5;reference;yes\nx;0;1;;0,25;';
  expect(await read('a.csv', table)).toMatchObject([
    { reference: 'reference', parameters: { reference: '0.5' }, valueOnly: true },
    { reference: '0.25' },
  ]);
});

it.each([
  ['a.csv', 'integrand,from,to,reference,valueOnly\nx,0,1,Smith 1998,yes'],
  ['a.jsonl', '{"integrand": "x", "from": 0, "to": 1, "reference": "Smith 1998", "valueOnly": "yes"}'],
])('carries columns of those names in %s', async (name, text) => {
  const job = await open(name, text);
  const [item] = await expand(job);
  expect([job.warnings, item.reference, item.valueOnly]).toEqual([
    [expect.stringContaining('only carried')],
    undefined,
    undefined,
  ]);
  expect(item.columns).toEqual({ reference: 'Smith 1998', valueOnly: 'yes' });
});

it.each([
  [{ integrand: 'x', reference: 'auto' }, /a reference needs the limits/],
  [{ integrand: 'x', valueOnly: true }, /a value alone needs the limits/],
  [{ ...DEFINITE, reference: 'inf' }, /give auto, or a finite constant/],
  [{ ...DEFINITE, reference: '1..2' }, /give auto, or a finite constant/],
  [{ ...DEFINITE, reference: 'q' }, /"q" in the reference/],
  [{ ...DEFINITE, reference: 'x' }, /the reference x is a name in the integrand/],
])('refuses %j', async (item, message) => {
  expect(await readItem(item)).toMatchObject([fault('bad-option', message)]);
});
