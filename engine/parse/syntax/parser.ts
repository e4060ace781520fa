import type { SnintError } from '../../base/errors.js';
import * as ambiguity from './ambiguity.js';
import { argumentCount, usage } from './functions.js';
import type { FunctionName } from './functions.js';
import { BARE_FUNCTION, BRACKET, CALL, POWER, PREFIX, PRODUCT, ProgramBuilder, SUM, TIGHT_PRODUCT } from './program.js';
import type { Continuation, Step, Waiting } from './program.js';
import type { Source, Span } from './source.js';
import { isLeaf } from './token.js';
import type { Token } from './token.js';

const PYTHON = /\*\*|\b(?:lambda \w|def |(?:np|numpy|sp|sympy|math)\.)/;
const CLOSERS: Record<string, string> = { '(': ')', '[': ']', '{': '}', '|': '|' };

/** `\frac{a}{b}` and `\sqrt[n]{a}` take their operands from two groups in a row. */
function hasTwoGroups(call: Waiting): boolean {
  return call.token.kind === 'frac' || call.operation === 'root';
}

class Parser extends ProgramBuilder {
  private position = 0;
  private isPython?: boolean;

  constructor(
    source: Source,
    private readonly tokens: Token[],
  ) {
    super(source);
  }

  parse(): Step[] {
    do {
      while (!this.readOperand());
    } while (this.readOperator());
    this.reduce(BRACKET);
    if (this.top !== undefined) throw this.error(this.top.token, 'is never closed');
    return this.steps;
  }

  private get next(): Token | undefined {
    return this.tokens.at(this.position);
  }

  private error(span: Span, complaint: string): SnintError {
    return this.source.error('syntax', span, complaint);
  }

  /** Reads one token where an operand is due, and says whether it completed one. */
  private readOperand(): boolean {
    const token = this.next;
    if (token === undefined) throw this.error(this.tokens[this.position - 1], 'has nothing after it');
    this.position++;
    if (isLeaf(token)) {
      this.end = token.end;
      this.emit(token.kind, 0, token.start, token.text);
      return true;
    }
    if (token.kind === '-') this.wait(PREFIX, token, 'negate');
    else if (token.kind === 'open') this.wait(BRACKET, token);
    else if (token.kind === 'function') this.startCall(token);
    else if (token.kind === 'frac' && this.next?.kind === 'open') this.wait(CALL, token, 'product');
    else if (token.kind === 'frac') throw this.error(token, 'needs two groups, as in \\frac{1}{x}');
    else if (token.kind !== '+')
      throw this.error(token, 'stands where a number, a name or an opening bracket should be');
    return false;
  }

  private startCall(token: Token): void {
    const name = token.text as FunctionName;
    const raise = this.readFunctionPower(token);
    if (this.next?.kind === 'open') {
      const hasIndex = this.next.text === '[' && this.source.text.startsWith('\\sqrt', token.start);
      this.wait(CALL, token, hasIndex ? 'root' : name, argumentCount(name) ?? 1, raise);
    } else if (argumentCount(name) !== 1 || this.next?.kind === '+') {
      throw this.error(token, usage(name));
    } else {
      this.wait(name === 'sqrt' || name === 'cbrt' ? POWER : BARE_FUNCTION, token, name, 1, raise);
    }
  }

  /** The power in `sin^2(x)` or `\sin^{2} x`, to be taken after the function. */
  private readFunctionPower(name: Token): Continuation | undefined {
    if (this.next?.text !== '^') return undefined;
    const [first, second, third] = this.tokens.slice(this.position + 1, this.position + 4);
    const isBracketed = first?.kind === 'open' && third?.text === CLOSERS[first.text];
    const exponent = isBracketed ? second : first;
    if (exponent?.kind !== 'number') {
      throw this.error(name, `has an unclear power; write ${name.text}(x)^n, or the inverse function's own name`);
    }
    this.position += isBracketed ? 4 : 2;
    return () => {
      this.emit('number', 0, exponent.start, exponent.text);
      this.emit('pow', 2, name.start);
    };
  }

  /** Reads on from a complete operand, and says whether another is due. */
  private readOperator(): boolean {
    for (let token = this.next; token !== undefined; token = this.next) {
      this.position++;
      if (token.kind === '!') {
        this.readFactorial(token);
      } else if (token.kind !== 'close') {
        this.readInfix(token);
        return true;
      } else if (this.close(token)) {
        return true;
      }
    }
    return false;
  }

  private readFactorial(token: Token): void {
    const isDouble = this.next?.kind === '!' && this.next.start === token.end;
    this.end = isDouble ? this.tokens[this.position++].end : token.end;
    if (this.next?.kind === '!') throw this.error(token, 'is doubled; write (n!)! or the product itself');
    this.emit(isDouble ? 'doubleFactorial' : 'factorial', 1, token.start);
  }

  private readInfix(token: Token): void {
    if (token.kind === '+' || token.kind === '-') {
      this.chain(SUM, token);
      if (token.kind === '-') this.wait(PREFIX, token, 'negate');
    } else if (token.kind === '*') this.chain(PRODUCT, token);
    else if (token.kind === '/') this.divide(token);
    else if (token.text === '^') this.raise(token);
    else if (token.kind === ',') this.separate(token);
    else if (token.kind === '..') throw this.error(token, 'makes a range, which stands only in a sum or a pasted call');
    else this.juxtapose(token, this.tokens[--this.position - 1]);
  }

  /** Says whether a second group is due, as after the numerator of \frac. */
  private close(token: Token): boolean {
    this.reduce(BRACKET);
    const bracket = this.waiting.pop();
    if (bracket === undefined) throw this.error(token, 'closes a bracket that was never opened');
    const closer = CLOSERS[bracket.token.text];
    if (closer !== token.text) throw this.error(token, `stands where "${closer}" should close "${bracket.token.text}"`);
    this.starts[this.starts.length - 1] = bracket.token.start;
    this.end = token.end;
    const call = this.top;
    if (call?.binding !== CALL) return false;
    if (!hasTwoGroups(call)) {
      const name = call.operation as FunctionName;
      call.count = name === 'pade' && bracket.count === 4 ? 4 : (argumentCount(name) ?? bracket.count);
      if (bracket.count !== call.count || name === 'conv') throw this.error(call.token, usage(name));
    } else if (call.count === 1) {
      call.count = 2;
      const { next } = this;
      if (next?.kind === 'open') return true;
      if (next === undefined || !isLeaf(next) || (next.kind === 'number' && next.text.length > 1)) {
        throw this.error(call.token, 'needs braces around its second group');
      }
      this.readOperand();
    }
    if (call.token.kind === 'frac') this.emit('reciprocal', 1, this.end);
    this.complete();
    return false;
  }

  private separate(token: Token): void {
    this.reduce(BRACKET);
    const call = this.waiting.at(-2);
    const isInList = call?.binding === CALL && argumentCount(call.operation as FunctionName) === undefined;
    if (token.text === ';' && !isInList) throw this.error(token, 'has no meaning in an integrand');
    if (call?.binding !== CALL || hasTwoGroups(call)) {
      throw this.error(token, 'is outside a function; write decimals with a point, and no thousands separators');
    }
    (this.top as Waiting).count++;
  }

  private divide(token: Token): void {
    const isLikeRoot = ambiguity.isLikeRoot(this.tokens, this.position - 1);
    this.reduce(PREFIX);
    if (token.text === '//') this.checkJuliaQuotient(token);
    const continuation = isLikeRoot ? ambiguity.dividedPower(this.source, this.operand) : undefined;
    this.chain(PRODUCT, token);
    this.wait(PREFIX, token, 'reciprocal', 1, continuation);
  }

  /** Julia's 1//2 binds more tightly than /, and Python's rounds down. */
  private checkJuliaQuotient(token: Token): void {
    let depth = this.waiting.length - 1;
    while (this.waiting[depth]?.operation === 'negate') depth--;
    const isClear = this.waiting[depth]?.operation !== 'reciprocal' && /^(?:number|open)$/.test(this.next?.kind ?? '');
    this.isPython ??= PYTHON.test(this.source.text);
    if (!isClear || this.isPython) throw this.error(token, 'has several readings here; write / and brackets');
  }

  private raise(token: Token): void {
    if (this.top?.token.kind === 'superscript') this.complete();
    const outer = this.waiting.at(this.top?.operation === 'negate' ? -2 : -1)?.token;
    // The exponent of e^-x^2 has no other reading.
    const isTower = outer?.kind === '^' && (outer === this.top?.token || this.steps.at(-1)?.operation === 'number');
    const continuation = isTower
      ? ambiguity.tower(this.source, this.operandBefore(outer), { start: outer.end, end: this.end })
      : undefined;
    this.wait(POWER, token, 'pow', 2, continuation);
  }

  /** Implicit multiplication binds as `*` does, except in the argument of a bare function. */
  private juxtapose(token: Token, previous: Token): void {
    if (token.kind === 'number' && previous.kind === 'number') {
      throw this.error({ start: previous.start, end: token.end }, 'is two numbers with no operator between them');
    }
    let [caret, slash]: (Token | undefined)[] = [];
    let binding = PRODUCT;
    for (let top = this.top; top !== undefined && top.binding > PRODUCT; top = this.top) {
      if ((top.binding === BARE_FUNCTION || top.binding === TIGHT_PRODUCT) && isLeaf(token)) {
        binding = TIGHT_PRODUCT;
        break;
      }
      if (top.token.kind === '^') caret = top.token;
      if (top.operation === 'reciprocal') slash = top.token;
      this.complete();
    }
    let continuation: Continuation | undefined;
    if (slash !== undefined) {
      continuation = ambiguity.factorAfterDivisor(this.source, this.operandBefore(slash), {
        start: slash.end,
        end: this.end,
      });
    } else {
      continuation = ambiguity.adjacentFactor(this.source, this.operand, previous, token, caret !== undefined);
    }
    this.chain(binding, token);
    if (continuation !== undefined && binding === PRODUCT) this.wait(PREFIX, token, undefined, 1, continuation);
  }
}

/** Requires at least one token, and that names are resolved. */
export function parse(source: Source, tokens: Token[]): Step[] {
  return new Parser(source, tokens).parse();
}
