// The cases of a formula in symbols as branches in C, JavaScript and MATLAB, with the symbols as arguments.
import { SnintError } from '../base/errors.js';
import { soleFormula, type Piecewise } from '../formula/cases.js';
import { joinTerms, writeInfix, type Syntax } from '../formula/infix.js';
import { summands, type SumOverRoots } from '../formula/tree.js';
import { rootSumLists } from '../symbolic/root-sum-lists.js';
import { hasRootSum, renamingNotes, writeConditions } from './cases.js';
import type { Printout, ProgramFormat } from './code.js';
import { matlabSyntax } from './matlab.js';
import { argumentName, distinctNames, matlabName, type Renaming } from './names.js';
import { block, C, JAVASCRIPT, type Language } from './programs.js';

const CAVEAT =
  'Evaluated in doubles, and not run against proved values: it loses digits where its terms cancel or a condition nearly fails, and is NaN where no case holds.';
const NUMERIC_ROOTS = 'A root sum finds its roots anew at each call, and gives its real part.';

/** Far more sweeps than simple roots need. */
const MOST_SWEEPS = 1000;

/** The variable comes first. */
export function matlabArguments({ variable, symbols }: Pick<Piecewise, 'variable' | 'symbols'>): Renaming {
  return distinctNames([variable, ...symbols], matlabName, '_');
}

function inDoubles(syntax: Syntax, symbol: Renaming, rootSum: Syntax['rootSum']): Syntax {
  const number = (digits: string): string => {
    if (Number.isFinite(Number(digits))) return syntax.number(digits);
    throw new SnintError('too-large', 'the formula has a number that no double holds');
  };
  return { ...syntax, number, symbol, rootSum, constants: { pi: String(Math.PI), i: 'i' } };
}

const listsOf = (node: SumOverRoots, { symbols }: Piecewise, syntax: Syntax): string[] =>
  rootSumLists(node, symbols).map((list) => list.map((c) => writeInfix(c, syntax)).join(', '));

/** An expression has no branches, so each formula is a function, of which one is called. The symbols are scalars. */
function writeMatlabCases(piecewise: Piecewise): Printout {
  const names = matlabArguments(piecewise);
  const x = names(piecewise.variable);
  const syntax = inDoubles(matlabSyntax(x), names, (node) => {
    const [v, p, q] = listsOf(node, piecewise, syntax);
    const terms = `polyval([${p}], roots_)./polyval([${q}], roots_).*log(point_ - roots_)`;
    return `feval(@(roots_) arrayfun(@(point_) real(sum(${terms})), ${x}), roots([${v}]))`;
  });
  const notes = [CAVEAT, ...(hasRootSum(piecewise) ? [NUMERIC_ROOTS] : []), ...renamingNotes(piecewise, names)];
  const sole = soleFormula(piecewise);
  if (sole !== undefined) return { text: writeInfix(sole, syntax), notes };
  const formulas = piecewise.cases.map(({ formula }) => `@() (${writeInfix(formula, syntax)})`);
  const tests = piecewise.cases.map(
    ({ when }) => `(${writeConditions(when, syntax, { '=': '==', '!=': '~=' }).join(' && ')})`,
  );
  const choose = '@(cases_, holds_) feval(cases_{find(holds_, 1)})';
  return {
    text: `feval(${choose}, {${formulas.join(', ')}, @() NaN(size(${x}))}, [${tests.join(', ')}, true])`,
    notes,
  };
}

/** Durand and Kerner's iteration, and then the sum. A complex number is a pair, such as a + i·b. */
function rootSumFunction(language: Language, name: string): string {
  const { constant, mutable, counter, lists } = language;
  const syntax = language.syntax('x');
  const [cos, sin, abs, hypot, log, atan2] = (['cos', 'sin', 'abs', 'hypot', 'log', 'atan2'] as const).map(
    (call) => (operands: string) => syntax.call(call, operands),
  );
  const pow = 'call' in syntax.power ? syntax.power.call : '';
  const multiply = (a: string, b: string, re: string, im: string, plus = ''): string =>
    `t = ${a}*${re} - ${b}*${im}${plus}; ${b} = ${a}*${im} + ${b}*${re}; ${a} = t;`;
  const quotient = `${constant} norm = c*c + d*d, u = (a*c + b*d)/norm, w = (b*c - a*d)/norm;`;
  const each = (index: string, start: number, end: string): string =>
    `for (${counter} ${index} = ${start}; ${index} ${end}; ${index}++)`;
  const nested = (header: string, statements: string[]): string[] => block(`${header} {`, statements).split('\n');
  return block(lists.header(name), [
    '/* The sum of p(r)/q(r)*log(x - r) over the n roots r of v. The coefficients descend. */',
    `${mutable} ${lists.blank('re', 'n')}, ${lists.blank('im', 'n')}, radius = 0, total = 0, t;`,
    `${each('k', 1, '<= n')} radius += ${pow}(${abs('v[k]/v[0]')}, 1.0/k);`,
    `${each('k', 0, '< n')} { re[k] = radius*${cos('6.28*k/n + 0.4')}; im[k] = radius*${sin('6.28*k/n + 0.4')}; }`,
    ...nested(`for (${counter} sweep = 0, moved = 1; moved && sweep < ${MOST_SWEEPS}; sweep++)`, [
      'moved = 0;',
      ...nested(each('k', 0, '< n'), [
        `${mutable} a = v[0], b = 0, c = v[0], d = 0;`,
        `${each('j', 1, '<= n')} { ${multiply('a', 'b', 're[k]', 'im[k]', ' + v[j]')} }`,
        `${each('j', 0, '< n')} if (j != k) { ${multiply('c', 'd', '(re[k] - re[j])', '(im[k] - im[j])')} }`,
        quotient,
        're[k] -= u; im[k] -= w;',
        `if (${hypot('u, w')} > 1e-13*${hypot('re[k], im[k]')}) moved = 1;`,
      ]),
    ]),
    ...nested(each('k', 0, '< n'), [
      `${mutable} a = 0, b = 0, c = 0, d = 0;`,
      `${each('j', 0, '<= n')} { ${multiply('a', 'b', 're[k]', 'im[k]', ' + p[j]')} }`,
      `${each('j', 0, '<= n')} { ${multiply('c', 'd', 're[k]', 'im[k]', ' + q[j]')} }`,
      quotient,
      `total += u*${log(hypot('x - re[k], im[k]'))} - w*${atan2('-im[k], x - re[k]')};`,
    ]),
    'return total;',
  ]);
}

function writeBranches(piecewise: Piecewise, language: Language, name: string): Printout {
  const { variable, symbols, cases } = piecewise;
  const names = distinctNames([variable, ...symbols], argumentName, '_');
  const helper = `${name}_rootsum`;
  const syntax = inDoubles(language.syntax(names(variable)), names, (node) => {
    const degree = rootSumLists(node, symbols)[0].length - 1;
    return `${helper}(${names(variable)}, ${degree}, ${listsOf(node, piecewise, syntax).map(language.lists.literal).join(', ')})`;
  });
  const branches = cases.flatMap(({ when, formula }) => {
    const terms = summands(formula).map((term) => writeInfix(term, syntax));
    if (when.length === 0) return [`return ${joinTerms(terms, '\n    ')};`];
    const test = writeConditions(when, syntax, { '=': '==' }).join(' && ');
    return [`if (${test})`, `  return ${joinTerms(terms, '\n      ')};`];
  });
  const comments = [CAVEAT, ...(hasRootSum(piecewise) ? [NUMERIC_ROOTS] : [])].map((line) => `/* ${line} */`);
  const text = language.withHelpers(
    language.header(name, [variable, ...symbols].map(names)),
    hasRootSum(piecewise) ? [rootSumFunction(language, helper)] : [],
    [...comments, ...branches, ...(soleFormula(piecewise) ? [] : [`return ${language.nan};`])],
  );
  return { text, notes: renamingNotes(piecewise, names) };
}

export function writeCasesProgram(piecewise: Piecewise, format: ProgramFormat, functionName: string): Printout {
  if (format === 'matlab') return writeMatlabCases(piecewise);
  return writeBranches(piecewise, format === 'c' ? C : JAVASCRIPT, functionName);
}
