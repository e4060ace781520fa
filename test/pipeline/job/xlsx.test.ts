import { randomBytes } from 'node:crypto';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { unzipSync, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { JobFileError, openJob } from '../../../pipeline/job/index.js';
import { expand, fault, open, read } from './helpers.js';
import { number, text, workbook, workbookWith } from './workbook.js';

const HEADER = { B: text('Integrand'), C: text('a'), D: text('Tolerance') };

it('reads the first sheet with a header, with the numbers that were typed', async () => {
  const stored = ['1.1000000000000001', '9007199254740993', '0.33333333333333331', '0.1000000000000000000001'];
  const rows = stored.map((a, k) => [k + 5, { B: text('1/(x+a)'), C: number(a), D: number('9.9999999999999995E-21') }]);
  const sheet = { 1: { A: text('A title') }, 3: HEADER, ...Object.fromEntries(rows) };
  const job = await open('JOB.XLSX', workbook({ 1: { A: text('Notes') } }, sheet, { 1: HEADER }));
  expect(await expand(job)).toMatchObject(
    ['1.1', ...stored.slice(1)].map((a) => ({ integrand: '1/(x+a)', parameters: { a }, tolerance: '1e-20' })),
  );
  expect(job.warnings).toEqual([
    'only the sheet "S2" is read, and not "S3"',
    expect.stringMatching(/^row 6: .* rounded a, .* \(also row 7\)$/),
  ]);
});

it('takes no date, error value or uncalculated formula for a number or for an empty cell', async () => {
  const sheet = {
    1: HEADER,
    2: { B: ' s="1"><v>46024</v>' },
    3: { B: text('x'), D: ' t="e"><f>1/0</f><v>#DIV/0!</v>' },
    4: { B: text('x'), D: '><f>10^-5</f><v></v>' },
    5: { B: text('x'), D: '><f>10^-5</f><v>1E-5</v>' },
  };
  expect(await read('job.xlsx', workbook(sheet))).toMatchObject([
    fault('ambiguous', /^row 2: integrand is the date 2026-01-02/),
    fault('bad-option', /^row 3: tolerance is "#DIV\/0!"/),
    fault('bad-option', /^row 4: tolerance is "#UNCALCULATED!"/),
    { tolerance: '1e-5' },
  ]);
});

it('refuses a damaged workbook', async () => {
  await expect(open('job.xlsx', workbook({ 1: HEADER }).subarray(0, 300))).rejects.toThrow(/cannot be read as \.xlsx/);
});

it('refuses a far cell before the sheet is filled in', async () => {
  await expect(open('job.xlsx', workbook({ 1: HEADER, 1048576: { XFD: number(1) } }))).rejects.toThrow(/cells/);
});

it.each([
  [2 ** 28, /larger than the limit of 128 MiB for an unpacked workbook/],
  [10, /unpacks to more than it declares/],
])('refuses a part that declares %i bytes', async (size, message) => {
  const archive = Buffer.from(zipSync({ 'xl/workbook.xml': randomBytes(1 << 19) }));
  archive.writeUInt32LE(size, archive.indexOf('PK\x01\x02') + 24);
  await expect(open('job.xlsx', archive)).rejects.toThrow(message);
});

describe('what a program wrote', () => {
  const formula = (value, type = '') => `${type}><f>3/4</f>${value}`;
  const column = (heading, cells) => ({
    1: { A: text('integrand'), B: text(heading) },
    ...Object.fromEntries(cells.map((B, k) => [k + 2, { A: text('x+a'), B }])),
  });
  const UNCALCULATED = fault('bad-item', /"#UNCALCULATED!"/);

  it('has no value for a formula that waits to be calculated', async () => {
    const cells = [formula('<v>0</v>'), formula('<v></v>', ' t="str"'), formula('<v>0.75</v>'), number(0)];
    const job = await open('job.xlsx', workbookWith({ main: '<calcPr fullCalcOnLoad="true"/>' }, column('a', cells)));
    expect(await expand(job)).toMatchObject([
      UNCALCULATED,
      UNCALCULATED,
      { parameters: { a: '0.75' } },
      { parameters: { a: '0' } },
    ]);
    expect(job.warnings).toEqual([
      expect.stringMatching(/^row 2: .* no saved value/),
      expect.stringMatching(/^row 4: .* no spreadsheet has calculated/),
    ]);
  });

  it('has none for the rest of a shared or an array formula', async () => {
    const cells = ['><f t="shared" si="0"/>', '><f t="array" ref="B3:B4">C1:C2</f><v>0</v>', number(0)];
    const bytes = workbookWith({ main: '<calcPr fullCalcOnLoad="1"/>' }, column('a', cells));
    expect(await read('job.xlsx', bytes)).toMatchObject([UNCALCULATED, UNCALCULATED, UNCALCULATED]);
  });

  it.each([
    ['', '0', /every formula of the sheet gives 0/],
    ['<calcPr calcMode="manual"/>', '0.75', /automatic calculation is off/],
  ])('doubts a value that may be stale: %j', async (main, value, message) => {
    const job = await open(
      'job.xlsx',
      workbookWith({ main }, column('a', [formula(`<v>${value}</v>`), formula('<v>1</v>', ' t="b"')])),
    );
    expect(job.warnings[0]).toMatch(message);
  });

  it('keeps the place of an error value in a single column', async () => {
    const cells = [text('integrand'), ' t="e"><v>#REF!</v>', formula('<v/>'), text('x')];
    const results = await read('job.xlsx', workbook(Object.fromEntries(cells.map((A, k) => [k + 1, { A }]))));
    expect(results).toMatchObject([fault('bad-item', /"#REF!"/), UNCALCULATED, { id: 'item-3', integrand: 'x' }]);
  });

  it('gives a number a point among text with commas', async () => {
    const results = await read('job.xlsx', workbook(column('a', [text('2,5'), number('3.375'), text('3,375')])));
    expect(results.map(({ parameters }) => parameters.a)).toEqual(['2.5', '3.375', '3.375']);
  });

  it('doubts the point in text that stands among whole numbers', async () => {
    const job = await open('job.xlsx', workbook(column('a', [number(750), text('1.250')])));
    expect(job.warnings).toEqual([expect.stringMatching(/^row 3: "1.250" is read as a decimal/)]);
  });

  it.each([' s="2"><v>2.75</v>', '><f>-1 -4</f><v>-5</v>'])('doubts a typed list that became %s', async (A) => {
    const sheet = { 1: { A: text('numerator'), B: text('order') }, 2: { A, B: text('ascending') } };
    const job = await open('job.xlsx', workbook(sheet));
    expect(job.warnings).toEqual([expect.stringMatching(/^row 2: the spreadsheet has made numerator the one number/)]);
  });

  it('passes over a chart sheet, and names a hidden sheet that it reads', async () => {
    const job = await open('job.xlsx', workbookWith({ charts: [1], hidden: [2] }, {}, column('a', [number(4)])));
    expect(await expand(job)).toMatchObject([{ parameters: { a: '4' } }]);
    expect(job.warnings).toEqual(['the sheet "S2" is hidden, but it is the one that is read']);
  });

  it('reads raised text as a power, but not in an id or a pronunciation guide', async () => {
    const raised = (base, power) =>
      ` t="inlineStr"><is><r><t>${base}</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>${power}</t></r><rPh><t>y</t></rPh></is>`;
    const sheet = { 1: { A: text('id'), B: text('integrand') }, 2: { A: raised('1', 'st'), B: raised('x^', '1+2') } };
    expect(await read('job.xlsx', workbook(sheet))).toMatchObject([{ id: '1st', integrand: 'x^(1+2)' }]);
  });

  it.each([
    ['a', 'x', 'a', 1],
    ['T', 'p', 'Tp', 0],
    ['a', '1', 'a1', 0],
  ])('names the lowered text of %s_%s unless it is a heading', async (stem, index, heading, count) => {
    const runs = `<r><t>x+${stem}</t></r><r><rPr><vertAlign val="subscript"/></rPr><t>${index}</t></r>`;
    const sheet = {
      1: { A: text('integrand'), B: text(heading) },
      2: { A: ` t="inlineStr"><is>${runs}</is>`, B: number(2) },
    };
    const { warnings } = await open('job.xlsx', workbook(sheet));
    expect(warnings).toEqual(Array(count).fill(expect.stringContaining('lowered text of "ax"')));
  });

  it.each([
    ...['0"k"', '0[$ kΩ-409]', '0\\°', '0°', '0.0" ms"', '0"i"', '"1/"0', '"-"0', '0"%"', '#,##0,', ';;;'].map(
      (format) => [format, 1],
    ),
    ...['0.00E+00', '0%', '# ?/16', '#,##0.00_);[Red]\\(#,##0.00\\)', '0.00\\ [$€-407]', '"$"0', '0;\\-0;"nil"'].map(
      (format) => [format, 0],
    ),
  ])('doubts a number that the format %s shows as something else', async (format, count) => {
    const job = await open('job.xlsx', workbookWith({ format }, column('a', [' s="3"><v>2</v>'])));
    expect(job.warnings).toEqual(Array(count).fill(expect.stringContaining('has a format that')));
  });

  it.each([
    [{ A: text('gain'), B: number(3) }, ['only the sheet "S1" is read, and not "S2"']],
    [{ A: text('tolerance = 1e-30') }, ['only the sheet "S1" is read, and not "S2"']],
    [{ A: text('Measured in the spring') }, []],
  ])('names another sheet unless it is prose', async (row, warnings) => {
    expect((await open('job.xlsx', workbook(column('a', [number(4)]), { 1: row }))).warnings).toEqual(warnings);
  });

  it.each([
    ['xl/drawings/drawing1.xml', '<a><txBody><p><t>tolerance </t><t>1e-30</t></p></txBody></a>', 1],
    ['xl/comments1.xml', '<a><comment><t>use 4700</t></comment></a>', 1],
    ['xl/comments1.xml', '<a><comment><t>checked</t></comment></a>', 0],
  ])('names a figure in the notes of %s', async (path, xml, count) => {
    const job = await open('job.xlsx', workbookWith({ parts: { [path]: xml } }, column('a', [number(4)])));
    expect(job.warnings).toEqual(Array(count).fill(expect.stringContaining('comments are not read')));
  });

  it('names a struck heading, a struck id and a format that adds to text', async () => {
    const sheet = {
      1: { A: text('id'), B: ` s="4"${text('integrand')}` },
      2: { A: ` s="4"${text('old')}`, B: ` s="3"${text('x')}` },
    };
    const { warnings } = await open('job.xlsx', workbookWith({ format: '@"π"' }, sheet));
    expect(warnings).toEqual(
      [/heading "integrand" is struck/, /id is struck through in row 2/, /adds to it/].map((one) =>
        expect.stringMatching(one),
      ),
    );
  });

  it.each([
    ['0;[Red]0', '-4', 'a'],
    ['# ?/?', '0.3', 'a'],
    ['# ?/?', '0.3125', 'a'],
    ['# ?/2', '0.4', 'a'],
    ['#,##0', '1100100', 'denominator'],
  ])('doubts what the format %s shows for %s', async (format, value, heading) => {
    const first = heading === 'a' ? ['integrand', 'x+a'] : ['order', 'ascending'];
    const sheet = { 1: { A: text(first[0]), B: text(heading) }, 2: { A: text(first[1]), B: ` s="3"><v>${value}</v>` } };
    const { warnings } = await open('job.xlsx', workbookWith({ format }, sheet));
    expect(warnings).toEqual([expect.stringMatching(/shows another number|the one number/)]);
  });

  it('doubts a raised footnote mark', async () => {
    const runs = '<r><t>2.5</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>[3]</t></r>';
    const { warnings } = await open('job.xlsx', workbook(column('a', [` t="inlineStr"><is>${runs}</is>`])));
    expect(warnings).toEqual([expect.stringContaining('may be a footnote')]);
  });

  it('names a letter in the font Symbol', async () => {
    const runs = '<r><t>2*</t></r><r><rPr><rFont val="Symbol"/></rPr><t>p</t></r>';
    const sheet = { 1: { A: text('integrand') }, 2: { A: ` t="inlineStr"><is>${runs}</is>` } };
    expect((await open('job.xlsx', workbook(sheet))).warnings).toEqual([expect.stringContaining('font Symbol')]);
  });

  it('names a cell to the right of the headings', async () => {
    const job = await open('job.xlsx', workbook({ 1: { A: text('integrand') }, 2: { A: text('x'), C: number(1) } }));
    expect(job.warnings).toEqual(['row 2: column 3 has no heading and is left out']);
  });
});

describe('what LibreOffice 7.4 wrote', () => {
  const opened = async (name) => {
    const job = await openJob(`test/pipeline/job/fixtures/libreoffice-${name}.xlsx`);
    return {
      warnings: job.warnings,
      byId: Object.fromEntries((await expand(job)).map((result) => [result.id, result])),
    };
  };

  it('has numbers in every format', async () => {
    const { warnings, byId } = await opened('formats');
    const values = {
      percent: '0.05',
      third: '1/3',
      mixed: '9/7',
      rounded: '0.125',
      sci: '1.2345e-20',
      grouped: '1234',
      money: '2.5',
      acct: '-5',
      unit: '2',
      formula: '0.25',
    };
    for (const [id, a] of Object.entries(values)) expect(byId[id].parameters, id).toEqual({ a });
    for (const id of ['d1', 'd2', 'd3', 'd4']) expect(byId[id], id).toMatchObject(fault('ambiguous', /is the date/));
    for (const id of ['date', 'time', 'quarter', 'week', 'div', 'na', 'err', 'bool', 'empty', 'minus'])
      expect(byId[id].error.code, id).toBe('bad-item');
    expect(warnings).toEqual(
      [
        /^row 7: the spreadsheet may have rounded a/,
        /^row 13: .* shows another number/,
        /^row 14: .* shows another number/,
        /^row 30: the spreadsheet may have rounded integrand/,
        /^row 32: the integrand is the constant -0.5/,
        /^row 39: the number 0.5 is read as an integrand/,
      ].map((pattern) => expect.stringMatching(pattern)),
    );
  });

  it('has merged, raised, struck and hidden cells', async () => {
    const { warnings, byId } = await opened('layout');
    expect(Object.keys(byId)).toEqual(['a', 'b', 'c', 'Section two', 'd', 'e', 'f', 'g', 'hid', 'tall', 'sub']);
    expect(byId).toMatchObject({
      b: { integrand: '1/(x+a)', parameters: { a: '2' }, from: '0', to: '1' },
      c: { from: '0', to: '1' },
      d: { integrand: '1/(x^(2)+10^(-3))' },
      e: { parameters: { a: '0.001' } },
      sub: { integrand: '1/(x1+2)' },
    });
    for (const part of [
      'row 6: "7" lies under a merged cell',
      'row 12 is hidden',
      'column "a" is hidden',
      'row 10: integrand',
      'row 11: integrand',
    ]) {
      expect(warnings).toContainEqual(expect.stringContaining(part));
    }
  });

  it('has a filter and further sheets', async () => {
    const { warnings, byId } = await opened('sheets');
    expect(Object.keys(byId)).toHaveLength(6);
    expect(warnings).toEqual([
      'only the sheet "Sheet1" is read, and not "More"',
      'only the sheet "Sheet1" is read, and not "Second"',
      'rows 2-3, 5-6 are hidden or filtered out, but read like the others',
    ]);
  });
});

it('gives items or a JobFileError for any damage to the XML', async () => {
  const parts = unzipSync(readFileSync('test/pipeline/job/fixtures/libreoffice-layout.xlsx'));
  const name = fc
    .constantFrom('worksheets/sheet1', 'sharedStrings', 'styles', 'workbook')
    .map((part) => `xl/${part}.xml`);
  await fc.assert(
    fc.asyncProperty(
      name,
      fc.nat(),
      fc.constantFrom('', '9', '0', 'Z', '-', '"', '<', '99999'),
      async (path, place, put) => {
        const xml = Buffer.from(parts[path]).toString();
        const at = place % xml.length;
        const bytes = zipSync(
          { ...parts, [path]: Buffer.from(xml.slice(0, at) + put + xml.slice(at + 1)) },
          { level: 0 },
        );
        const job = await open('job.xlsx', bytes).catch((thrown) => thrown);
        if (job instanceof Error) expect(job).toBeInstanceOf(JobFileError);
        else expect(await expand(job)).toHaveLength(job.size.results);
      },
    ),
    { numRuns: 100 },
  );
});
