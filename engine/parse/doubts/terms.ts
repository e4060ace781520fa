// The terms of each sum in a text, and how they are spaced.
import { Brackets, type Stretch } from '../syntax/brackets.js';
import type { Source } from '../syntax/source.js';
import { endsOperand, type Token } from '../syntax/token.js';

export class Terms extends Brackets {
  /** Each with two terms or more. A term is without the sign before it. */
  readonly sums: Stretch[][] = [];
  /** Only there can a function or a power of the variable be integrated. */
  readonly hasSeries: boolean;

  constructor(
    readonly source: Source,
    tokens: Token[],
  ) {
    super(tokens);
    this.hasSeries = tokens.some(({ kind, text }) => kind === 'function' && text === 'pade');
    const open: Stretch[][] = [[{ first: 0, after: 0 }]];
    const endSum = (): void => {
      const sum = open.pop() as Stretch[];
      if (sum.length > 1) this.sums.push(sum);
    };
    tokens.forEach(({ kind }, k) => {
      if (kind === 'close' || kind === ',') endSum();
      if (this.isInfixSign(k)) open[open.length - 1].push({ first: k + 1, after: k + 1 });
      else if (kind === 'open' || kind === ',') open.push([{ first: k + 1, after: k + 1 }]);
      else (open[open.length - 1].at(-1) as Stretch).after = k + 1;
    });
    endSum();
  }

  isInfixSign(k: number): boolean {
    const kind = this.tokens[k]?.kind;
    return (kind === '+' || kind === '-') && k > 0 && endsOperand(this.tokens[k - 1]);
  }

  isSum(stretch: Stretch): boolean {
    return this.outer(stretch).some((k) => this.isInfixSign(k));
  }

  /** Whether nothing stands between the token k and the one before it. */
  touches(k: number): boolean {
    return k > 0 && k < this.tokens.length && this.tokens[k - 1].end >= this.tokens[k].start;
  }

  /** Whether the operator at k has no space on either side. */
  isTight(k: number): boolean {
    return this.touches(k) && this.touches(k + 1);
  }

  /** Whether the user typed this whole number at k, and no rewriting put it there. */
  isNumber(k: number, digits: string): boolean {
    const token = this.tokens[k];
    return token?.text === digits && this.source.text.slice(token.start, token.end) === digits;
  }

  /** Where the operand that starts at k ends, with its sign and its powers. */
  operandEnd(k: number): number {
    const { tokens } = this;
    for (let end = k; ; end++) {
      while (/^(?:[-+]|function)$/.test(tokens[end].kind) || tokens[end].text === '^') end++;
      end = tokens[end].kind === 'frac' ? this.skip(this.skip(end + 1)) : this.skip(end);
      if (tokens[end]?.text !== '^') return end;
    }
  }

  /** Looks at the start of the stretch only, so that nested ones take linear time. */
  hasVariable({ first, after }: Stretch): boolean {
    return this.tokens.slice(first, Math.min(after, first + 50)).some(({ kind }) => kind === 'variable');
  }

  doubt({ first, after }: Stretch, remark: string): void {
    const last = this.tokens[Math.min(after, this.tokens.length) - 1];
    this.source.doubt({ start: this.tokens[first].start, end: last.end }, remark);
  }
}
