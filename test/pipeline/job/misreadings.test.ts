import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { expand, fault, ids, open, read } from './helpers.js';

const matching = (patterns) => patterns.map((pattern) => expect.stringMatching(pattern));
const warningsOf = async (name, text) => (await open(name, text)).warnings;

describe('no row that holds data is dropped without a word', () => {
  it.each(['#REF!', '#DIV/0!', '#N/A', '#NV', '#¡VALOR!', '#ИМЯ?', '#Н/Д', '#SPILL!'])(
    '%s keeps its place',
    async (value) => {
      for (const name of ['job.csv', 'job.txt']) {
        expect(await read(name, `integrand\n${value}\nx`)).toMatchObject([
          fault('bad-item', /^line 2: the integrand is "#/),
          { id: 'item-2' },
        ]);
      }
    },
  );

  it.each([
    [
      'job.csv',
      'remark,integrand\n% of peak,x\n# of roots,x\n// old,x\n# a comment,\nkept,x',
      [/^line 2: .* % /, /^line 3: .* # /, /^line 4: .* \/\/ /],
    ],
    ['job.csv', 'integrand\n#####\n#x^2\n# a comment\nx', [/^line 2: it starts with #/, /^line 3: it starts with #/]],
    ['job.txt', '#4 x^2\n%pi/x\n%plain comment\n#TODO!\nx', [/^line 1: it starts with #/, /^line 2: it starts with %/]],
    [
      'job.csv',
      'Results 2026/27,\n3/4/2026,\nq,1/(x+5)\ntolerance,1e-30\nid,integrand\nb,x',
      [/^line 3: it is above the header/, /^line 4: it is above/],
    ],
    ['job.csv', 'id,integrand,note\na,x,"\nb,1/(x+1),"', [/^line 2: quotes make the lines up to 3 part of one cell/]],
    ['job.csv', 'id,integrand,note\n#3,x,"one line,\nand, then, another"', []],
    ['job.csv', ',integrand,note\n,x,numerator', []],
  ])('%s %j', async (name, text, warnings) => {
    const job = await open(name, text);
    expect(job.size.results).toBe(1);
    expect(job.warnings).toEqual(matching(warnings));
  });

  it('reads joined tables each by its own header', async () => {
    const job = await open('job.csv', 'integrand,from,to\nx,0,1\nintegrand,to,from\nx,0,1\nid,integrand,tol\nq,x,1');
    expect(await expand(job)).toMatchObject([
      { from: '0', to: '1' },
      { from: '1', to: '0' },
      fault('unknown-key', /^line 6: in the header on line 5, unknown key "tol"/),
    ]);
    expect(job.warnings).toEqual(matching([/^line 3: it is a new header/]));
  });

  it.each([199, 200, 30_000])('takes a quoted cell with %i line breaks for one item', async (breaks) => {
    const [first, ...rest] = await read('job.csv', `id,integrand,note\na,x,"${'text\n'.repeat(breaks)}"\nb,x,`);
    expect(first.error?.message).toEqual(
      breaks < 200 ? undefined : `line 2: a quoted cell runs to line ${breaks + 2}, past the limit of 200 lines`,
    );
    expect(ids([first, ...rest])).toEqual(['a', 'b']);
  });

  it('lets a quote that is never closed spoil one row of many', async () => {
    const results = await read('job.csv', `integrand,note\nx,"open\n${'x,text\n'.repeat(500)}`);
    expect(results).toHaveLength(501);
    expect(results.filter(({ error }) => error)).toHaveLength(1);
  });

  it('lets no frequent warning hide a rare one', async () => {
    const warnings = await warningsOf('job.csv', `id,integrand,low\n${'% a,x,\n'.repeat(50)}b,x,0`);
    expect(warnings.slice(19)).toEqual(matching([/^line 21: /, /"low"/, /^further warnings/]));
  });
});

describe('commas in lists', () => {
  const swept = async (delimiter, cell, note = '') => {
    const job = await open(
      'job.csv',
      `integrand,for,note\nx+a,`.replaceAll(',', delimiter) + `"a = ${cell}"${delimiter}"${note}"`,
    );
    const results = await expand(job);
    return {
      values: results[0].error?.code ?? results.map(({ parameters }) => parameters.a).join(' '),
      isWarned: job.warnings.length > 0,
    };
  };

  it.each([
    ['\t', '0,25 7,5', '0.25 7.5', false],
    [',', '[2 0,25]', '2 0.25', false],
    [';', '1.234,5 2', '1234.5 2', false],
    ['\t', ',5 ,7', '5 7', true],
    ['\t', '1,2,3', '1 2 3', false],
    ['\t', '[3,4]', '3 4', false],
    [',', '0.5,1.5', '0.5 1.5', false],
    [',', '1, 2, 3', '1 2 3', false],
    ['\t', '3,4', '3 4', true],
    ['\t', '1,234.5', '1 234.5', true],
    ['\t', '0,5, 1,5', '0 5 1', true],
    [';', '0,5,1,5', '0 5 1', true],
    [';', '1.000 2.000', '1 2', true],
    [',', '2 3/4', '2 3/4', true],
    [',', '(2)', '2', true],
    ['\t', '0,05', 'ambiguous', false],
    ['\t', '1.5 2,5', 'ambiguous', false],
    ['\t', '1,2,3 4', 'ambiguous', false],
    ['\t', '1,500 2,500', 'ambiguous', false],
    ['\t', '1\u00a0234', 'ambiguous', false],
    ['\t', '2 000', 'ambiguous', false],
    ['\t', '1,,2', 'bad-item', false],
  ])('with %j between cells, %j gives %s', async (delimiter, cell, values, isWarned) => {
    expect(await swept(delimiter, cell)).toEqual({ values, isWarned });
  });

  it('go by the rest of the table', async () => {
    expect(await swept('\t', '3,4', '2,5')).toEqual({ values: 'ambiguous', isWarned: false });
    expect(await swept('\t', '3,4', '2.5')).toEqual({ values: '3 4', isWarned: false });
  });

  it('never give other numbers than were meant without a word', async () => {
    const numbers = fc.uniqueArray(
      fc.integer({ min: -40_000, max: 40_000 }).map((n) => String(n / 8)),
      { minLength: 1, maxLength: 4 },
    );
    const style = fc.constantFrom(['.', ' '], ['.', ', '], ['.', ','], [',', ' '], [',', ', ']);
    await fc.assert(
      fc.asyncProperty(fc.constantFrom(',', ';', '\t'), numbers, style, async (delimiter, meant, [mark, separator]) => {
        const { values, isWarned } = await swept(delimiter, meant.map((one) => one.replace('.', mark)).join(separator));
        if (!isWarned) expect([meant.join(' '), 'ambiguous']).toContain(values);
      }),
      { numRuns: 300 },
    );
  });

  it.each([
    ['job.yaml', 'items:\n- integrand: x+a\n  for: { a: [0,25, 0,75] }', /^line 3: .* read as a separator/],
    ['job.json', '[\n{"integrand": "x+a", "for": {"a": [1,5, 2,5]}}]', /^line 2: .* read as a separator/],
    ['job.jsonl', '{"integrand": "x+a", "for": {"a": [1,5, 2,5]}}', /^line 1: .* read as a separator/],
    ['job.csv', 'numerator,order\n1 2; 3 4,ascending', /^line 2: the rows of/],
    ['job.tsv', 'integrand\n0,5/(x+2.000)', /^line 2: "2.000" is read as a decimal/],
    ['job.tsv', 'integrand\tfrom\tto\nx\t0\t2.500', /^line 2: "2.500" is read as a decimal/],
    ['job.csv', 'integrand,from,to,note\nx,0,5,1,\nx,0,1,', /^line 2: there are 5 cells under 4 headings/],
  ])('are doubted in %s %j', async (name, text, message) => {
    expect(await warningsOf(name, text)).toEqual(matching([message]));
  });

  it('stay in a quotient of lists and between arguments', async () => {
    const results = await read('job.tsv', 'integrand\n[1,2]/[1,3]\npow(2,3)*0,5');
    expect(results.map(({ integrand }) => integrand)).toEqual(['[1,2]/[1,3]', 'pow(2,3)*0.5']);
  });
});

describe('a value given twice', () => {
  it.each(['for', 'parameters'])('under %s is ambiguous', async (key) => {
    expect(await read('job.csv', `integrand,${key}\nx+k,k = 3; k = 4`)).toMatchObject([
      fault('ambiguous', /"k" is given twice/),
    ]);
  });

  it('shows in its column as it was used', async () => {
    const job = await open('job.csv', 'integrand,for,parameters,k\nx+k,k=3..4,,9\nx+k,,k=5,8\nx+k,,k=6,\nx+k,,,7');
    expect((await expand(job)).map(({ parameters, columns }) => parameters.k + columns.k)).toEqual([
      '33',
      '44',
      '55',
      '66',
      '77',
    ]);
    expect(job.warnings).toEqual(matching([/^line 2: k is taken from "for"/, /^line 3: k is taken from "parameters"/]));
  });
});

describe('dates', () => {
  it.each([
    '4-Mar',
    'Mar-04',
    '04. Mär',
    '04-févr.',
    '04.янв',
    '3月4日',
    'March 4, 2025',
    '3/4/25',
    '04.03.2025',
    '2025/03/04',
    '2025-03-04 00:00:00',
  ])('%s is no integrand', async (date) => {
    expect(await read('job.tsv', `integrand\n${date}`)).toMatchObject([fault('ambiguous', /is the date/)]);
    expect(await read('job.txt', date)).toMatchObject([fault('ambiguous', /is the date/)]);
  });

  it.each(['3/4', '1/2/3', '2-x', '100-40-2'])('%s is one', async (integrand) => {
    expect((await read('job.txt', integrand))[0].error).toBeUndefined();
  });
});

describe('slips that leave a valid file', () => {
  const item = (rest) => `items:\n  - integrand: 1/(x+a)\n    ${rest}`;
  it.each([
    [item('for: { a: 0.2..0.8 }'), /^line 2: the range "0.2..0.8" of a has only one value; .* give a step/],
    [item('for: { a: { from: 0, to: 2.5 } }'), /stops short of its end/],
    [item('for: { a: 1..2 step 5 }'), /has only one value; give a smaller step/],
    [item('columns: { a: 1,5 }'), /the comma before 5 starts a new column/],
    [item('for: { a: 0 pi }'), /"0 pi" is read as one value of a/],
    [item('parameters: { a: 2, from: 0 }'), /the parameter from is used by no item; as a key/],
    ['items:\n- x\n- x^2\n  - x^3', /^line 4: it is joined to line 3, which gives "x\^2 - x\^3"/],
    ['items: [x^2\n  x^3]', /^line 2: it is joined to line 1/],
    [item('id: q\n      - x^2'), /^line 4: it is joined to line 3/],
    ['items:\n- >\n  x^2\n  x^3', /^line 4: it is joined to line 3/],
  ])('%j', async (text, message) => {
    expect(await warningsOf('job.yaml', text)).toEqual(matching([message]));
  });

  it.each([
    item('for: { a: [0.5..2.5, 0..1 step 0.3] }'),
    item('for: { a: [1,2,3] }'),
    'description: two\n  lines\nitems:\n- 1/x\n  + x -\n  1/(x\n  - 1)\n- >\n  x\n  - 1',
  ])('but not %j', async (text) => {
    expect(await warningsOf('job.yaml', text)).toEqual([]);
  });

  it('a bullet before an integrand, and a list number with none', async () => {
    expect(await warningsOf('job.txt', '-1/x\n- 1/x\n3.')).toEqual(
      matching([/^line 2: .* not a bullet/, /^line 3: .* list number/]),
    );
  });
});

describe('columns that were probably meant as keys', () => {
  it.each([
    'Lower limit,Upper limit',
    'x_min,xMax',
    'start,stop',
    'a,b',
    't0,t1',
    'from (s),to (s)',
    'limit 1,limit 2',
    'von,bis',
    'borne inférieure,borne supérieure',
  ])('%s', async (headings) => {
    expect(await warningsOf('job.csv', `integrand,${headings}\n1/(x^2+1),0,inf`)).toEqual(
      matching([/go under "from" and "to"/]),
    );
  });

  it.each([
    ['job.jsonl', '{"integrand": "x", "lo": 0, "hi": 1}', /"lo" and "hi" .* "from" and "to"/],
    ['job.csv', 'integrand,interval\nx,0..1', /"interval" .* "from" and "to"/],
    ['job.csv', 'integrand,accuracy\nx,1e-30', /did you mean "tolerance"/],
    ['job.csv', 'integrand,PV\nx,yes', /did you mean "principalValue"/],
    ['job.csv', 'numerator,below,order\n1,1 0 1,ascending', /"below" .* did you mean "denominator"/],
  ])('%s %j', async (name, text, message) => {
    expect(await warningsOf(name, text)).toEqual(matching([message]));
  });

  it.each([
    'integrand,a,b\nx,1,2\na*x+b,1,2',
    'integrand,from,to,lo,hi\nx,lo,hi,0,1',
    'integrand,from,to,max\nx,0,1,7',
    'integrand,copied from,eps\nx+eps,a book,2',
  ])('but not in %j', async (text) => {
    expect(await warningsOf('job.csv', text)).toEqual([]);
  });
});

describe('a name that is also a constant', () => {
  it.each([
    ['job.csv', 'integrand,E (GPa)\nx^2/(2*E),200\n', /E takes no value from the column "E \(GPa\)"/],
    ['job.csv', 'integrand,from,to,e (m)\nx,0,e,0.5\n', /e takes no value/],
    ['job.csv', 'integrand,a (m)\n1/(a+1),0.5\n', /a takes no value/],
    ['job.csv', 'E,200\nintegrand\nx/E\n', /above the header/],
    ['job.csv', 'integrand,for\n1/(x+a),a = 1 +2i\n', /between two members/],
    ['job.yaml', 'items:\n  - { integrand: x+a, for: { a: [0 pi] } }\n', /read as one member/],
    ['job.csv', 'integrand,omega\n1/(ω+1),2\n', /ω takes no value/],
    ['job.csv', 'integrand,µ\n1/(µ+1),2\n', /μ takes no value/],
    ['job.csv', 'integrand,tau (s)\n1/(tau+1),2\n', /tau takes no value/],
    ['job.csv', 'integrand,x\n1/(x+1),0..1\n', /limits of integration/],
    ['job.csv', 'Limits: 0 to 1\nintegrand\nx\n', /above the header/],
    ['job.txt', '1/x\n+ 1/(x+2)\n', /item of its own/],
    ['job.csv', 'integrand,J\n1/(x+1j),5\n', /j is taken from the column "J"/],
    ['job.csv', 'integrand,PI\n1/(x+pi),7\n', /pi is taken from the column "PI"/],
    ['job.csv', 'integrand,for\n1/(x+a),a = 2 pi\n', /between two members/],
    ['job.txt', 'x\n%pi x\n', /skipped as a comment/],
  ])('gets a warning in %s %j', async (name, text, message) => {
    expect(await warningsOf(name, text)).toContainEqual(expect.stringMatching(message));
  });

  it.each([
    ['job.csv', 'integrand,E,a\n1/(x+a),3,2*E\n'],
    ['job.yaml', 'items:\n  - { integrand: 1/(x+a), for: { i: [1], a: [2*i] } }\n'],
  ])("is refused in a parameter's value in %s", async (name, text) => {
    expect(await read(name, text)).toMatchObject([fault('ambiguous', /both a constant and a parameter/)]);
  });
});

it.each(['tf(1,[1,2])', 'residue(5, [2,1])'])('takes no comma in %s for a decimal mark', async (integrand) => {
  expect(await read('job.tsv', `id\tintegrand\na\t${integrand}\n`)).toMatchObject([{ integrand }]);
});

it('names an unused half of a pair of limit columns', async () => {
  expect(await warningsOf('job.csv', 'integrand,a,b\n1/(x+a),1,2\nx,0,1')).toEqual(
    matching([/^the column "b" is only/]),
  );
  expect(await warningsOf('job.csv', 'integrand,a,b\n1/(x+a),1,2\nx+b,0,1')).toEqual([]);
});

it.each([
  ['description: |\n  A study.\n  tolerance: 1e-30\nitems: [x]', [/^line 3: it is read as part of the text/]],
  ['items:\n  - x\ndescription: >\n  A study.\n  - 1/(x+1)', [/^line 5: it is read as part of the text/]],
  ['description: |\n  Aim: a study.\n  - of poles\nitems: [x]', []],
])('names what a description swallows in %j', async (text, warnings) => {
  expect(await warningsOf('job.yaml', text)).toEqual(matching(warnings));
});

describe('a value that does not reach its name', () => {
  it.each([
    ['items: [{ integrand: 1/(x+a), parameters: { A: 2 } }]', {}, [/has a; case matters/, /A is used by no item/]],
    ['parameters: { w_0: 1 }\nitems: [x+w_0]', { parameters: { w0: '5' } }, [/spelling matters/, /w0 is used by no/]],
    ['parameters: { a: 1, b: 2 }\nitems: [x+a, x+b]', {}, []],
    ['parameters: { b: 2 }\nitems: [{ integrand: x, from: 0, to: b }]', {}, []],
  ])('is named in %j', async (text, flags, warnings) => {
    expect((await open('job.yaml', text, flags)).warnings).toEqual(matching(warnings));
  });
});

describe('a table', () => {
  it.each([
    ['integrand,r_min,r_max\nr,0,1', /"r_min" and "r_max" are only carried/],
    ['integrand,θ1,θ2\nθ,1,0', /limits of integration/],
    ['integrand,ondergrens,bovengrens\nx,0,inf', /limits of integration/],
    ['integrand,abs_tol\nx,1e-30', /did you mean "tolerance"/],
    ['integrand,sig figs\nx,30', /did you mean "digits"/],
    ['integrand,integrand 2\nx,x^2', /a row of its own/],
    ['integrand,variable\n1/(a+1),x', /"snint:variable"/],
    ['integrand,tolerance,1e-30\nx', /"1e-30" is read as a heading/],
    ['numerator,denominator,order,gain\n1,1 1,ascending,5', /gain into the numerator/],
    ['numerator,denominator,order\n1,1 1,ascending\n2,,ascending', /^line 3: the empty denominator is read as 1/],
    ['integrand,R,unit\n1/(s+R),4.7,kΩ', /without their units/],
    [',kΩ\nintegrand,R\n1/(s+R),4.7', /^line 1: it is above the header/],
    ['All integrals from 0 to 1\nintegrand\nx', /^line 1: it is above the header/],
    ['s/(s^2+zeta),2\nintegrand,zeta\n1/(s+zeta),3', /^line 1: it is above the header/],
    ['integrand,from,to\nx,1.000,2', /may group thousands/],
    ['integrand,eccentricity e\n1/(1+e*x^2),0.3', /e takes no value from the column "eccentricity e"/],
    ['integrand;from;to;section\nx;0;1.000;2.1', /may group thousands/],
    ['integrand,from,to,m\n1/(x+m),0,5 m,2', /not as a number with a unit/],
    ['integrand,weight\nx,x^2', /only the column "integrand"/],
    ['integrand,skip\nx,yes', /every row is run/],
    ['integrand,from,to,valueOnly\nx,0,1,true', /"snint:valueOnly"/],
    ['On the whole real line\nintegrand\nx', /^line 1: it is above the header/],
    ['integrand,for\nx+a,a=1\u202f500 2\u202f500', /none as a thousands mark/],
    ['integrand,for\nx+a,a=2^1..2^3', /for the powers alone/],
    ['integrand,R,unit\ns+R,1,Ω\ns+R,4.7,kΩ', /without their units/],
    ['Frequencies in kHz\nintegrand\nx', /^line 1: it is above the header/],
    ['# tolerance: 1e-30\nintegrand\nx', /^line 1: it is above the header/],
    ['integrand,1/(x^2+a)\na,2', /each integrand goes in a row/],
    ['integrand,e\n1/(x+2e+1),3', /not as a sum with e/],
    ['integrand,A\nx*Asin(1),3', /with no factor A/],
    ['denominator,order\n[1. +0.j 3.5-1.j],descending', /space before an imaginary part/],
    ['id,integrand\nf,1/x\n\ntolerance,1e-30', /^line 4: the number 1e-30 is read as an integrand/],
    ['integrand,a,from,to\nx+a,1,0,1\nx+a,2,,', /^line 3: it repeats the integrand above/],
    ['integrand\n1/x\n+ 1/(x+2)', /^line 3: .* an item of its own/],
    ['integrand,for\nx+a,"a = 10, 20..100"', /counts by 1, whatever the value before it/],
    ['# all from 0 to 1\nintegrand\nx', /^line 1: it is above the header/],
    ['integrand,from,to\nx,0,cos(30)', /is read in radians/],
    ['integrand,for\nx+a,"a = 1, 1 1/2, 2"', /both commas and spaces/],
    ['integrand,parameters\n1/(1+e*x),e=0.5\nx/(1+e*x),', /^line 3: e has a value in an item above/],
    ['integrand,for\nx+a,"a = 0..2, 0.5"', /as one more value of a/],
    ['integrand,for\nx+a,"a = [1, 5)"', /not as an interval/],
    ['# All on [0, 1]\nintegrand\nx', /^line 1: it is above the header/],
    ['i,integrand\n1,1/(x+i)', /not as the imaginary unit/],
    ['integrand\tnote\nx+log(8,2)\t', /not as between two arguments/],
  ])('%j gets a warning', async (text, warning) => {
    expect(await warningsOf('job.csv', text)).toEqual(matching([warning]));
  });

  it.each([
    'integrand,variable\n1/(t+1),t',
    'integrand,from,to\nx,0,1\n1,0,1',
    ',integrand\n0,x\n1,x^2',
    'chapter,exercise,integrand\n2,7,x',
    'integrand,from,to,page,year\nx,0,1,12,1990',
    'Integrals of rational functions\nintegrand,expected\n1/(x^2+1),atan(x)',
  ])('%j gets none', async (text) => expect(await warningsOf('job.csv', text)).toEqual([]));

  it.each([
    ['x+Rational(1,2)', 'x+Rational(1,2)'],
    ['Integrate[x,{x, 0,1}]', 'Integrate[x,{x, 0,1}]'],
    ['binomial(5,2)*(x+0,5)', 'binomial(5,2)*(x+0.5)'],
  ])('keeps the commas between arguments in %s', async (cell, integrand) => {
    expect(await read('job.tsv', `integrand\tnote\n${cell}\t`)).toMatchObject([{ integrand }]);
  });

  it('takes ranges in a list of a "for" cell', async () => {
    const results = await read('job.tsv', 'integrand\tfor\nx^n\tn = [1..2, 8]');
    expect(results.map(({ parameters }) => parameters.n)).toEqual(['1', '2', '8']);
  });

  it.each(['0-pi', '+-2', '1/2 - 1', '10^-3 - 10^-1', '($5.00)', '(1.50E-03)', '1.5e-3(2)'])(
    'refuses the value %s',
    async (a) => {
      expect(await read('job.tsv', `integrand\ta\nx+a\t${a}`)).toMatchObject([fault('bad-item', /a needs a number/)]);
    },
  );

  it.each(['pi-1', '1-2^-53', '1-sqrt(2)'])('takes the value %s', async (a) => {
    expect((await read('job.tsv', `integrand\ta\nx+a\t${a}`))[0].error).toBeUndefined();
  });

  it('lists the rows that repeat a warning', async () => {
    const warnings = await warningsOf('job.csv', `integrand,x\n${'x,1\n'.repeat(7)}`);
    expect(warnings).toEqual(matching([/^line 2: .* \(also line 3, line 4, line 5, 3 more\)$/]));
  });
});

it.each(['id,integrand,"Remarks\n(optional)",from,to', 'id;integrand;"a\n\nb";from;to'])(
  'reads the header %j',
  async (header) => {
    const row = ['p', 'x', '', '0', '1'].join(header[2]);
    expect(await read('job.csv', `${header}\n${row}`)).toMatchObject([{ id: 'p', from: '0', to: '1' }]);
  },
);

it.each([
  ['u = x^2+1\ny = 1/u', [/^line 2: .* with u as a name/]],
  ['1 - 1/x\n2 - x\n3 - x^2\n4 - x', [/^line 3: .* with its first number/]],
  ['0\n1/x', [/^line 1: .* pandas/]],
  ['1/x\n  -1/(x+2)', [/^line 2: .* an item of its own/]],
  ['y = 1/x\ny = x^2\n-x\n1 - x\n2 - x', []],
])('names the lines of %j that belong together', async (text, warnings) => {
  expect(await warningsOf('job.txt', text)).toEqual(matching(warnings));
});

it('names all that no integral depends on', async () => {
  const job = await open('job.csv', 'Homework\nintegrand,a,source,blank\n1/(x+a),2,p. 4,');
  expect([job.warnings, job.note]).toEqual([
    [],
    'No integral depends on the columns "source", "blank"; the text above the header.',
  ]);
  expect((await open('job.csv', 'integrand,a\n1/(x+a),2')).note).toBeUndefined();
});

it('refuses a running limit with the name of the variable', async () => {
  const results = await read('job.yaml', 'items: [{ integrand: 1/(t^2+1), from: 0, to: t, for: { t: [1, 2] } }]');
  expect(results).toMatchObject([fault('ambiguous', /leaves no variable/)]);
});

it("names a null limit that takes the job's", async () => {
  const { warnings } = await open('job.jsonl', '{"integrand": "x", "from": 0, "to": null}', { to: '1' });
  expect(warnings).toEqual(matching([/"to" is null, so it is the job's 1/]));
});

it('notes the settings that rows leave empty, and warns of a flag that reaches none', async () => {
  const job = await open('job.csv', 'integrand,from,to,tolerance,method\nx,0,1,1e-30,lrt\nx^2,,,,lrt', {
    method: 'pfd',
  });
  expect(job.note).toBe('The limits are empty in 1 item, first on line 3. Only the first item sets "tolerance".');
  expect(job.warnings).toEqual(['--method has no effect, since every item has its own "method"']);
  expect((await open('job.jsonl', '{"integrand": "x", "from": null, "to": null}')).note).toMatch(/limits are empty/);
});

it('names limits that YAML has only in prose', async () => {
  expect(await warningsOf('job.yaml', 'items:\n  - x # from 0 to 1')).toEqual(matching([/^line 2: it sets no limits/]));
});

it('names an error value that YAML takes for a comment', async () => {
  expect(await warningsOf('job.yaml', 'tolerance: #N/A\nitems: [x]')).toEqual(matching([/"#N\/A" starts a comment/]));
});
