// Lists of constants, as in tf([1 2], [1 0.4 1]) and [1 2]/[1 0.4 1]. Each becomes a call with the members as arguments.
import { checkDeadline } from '../../base/deadline.js';
import type { Order } from '../../base/options.js';
import { Brackets, type Stretch } from './brackets.js';
import { usage, type FunctionName } from './functions.js';
import type { Source, Span } from './source.js';
import { isLeaf, startsMember, type Token } from './token.js';

export interface Lists {
  tokens: Token[];
  /** The tokens that stand in no list. Absent if there is no list. */
  outside?: Token[];
  /** The first list that stands in no call, and so needs an order. Without one it is left as it is. */
  bare?: Span;
}

const LIST_CALLS = ['tf', 'zpk', 'polyval', 'pade'];

class ListReader extends Brackets {
  /** By the index of the opening bracket. */
  readonly lists = new Map<number, Stretch>();

  constructor(
    private readonly source: Source,
    tokens: Token[],
    private readonly isVariable: (token: Token) => boolean,
  ) {
    super(tokens);
  }

  spanOf({ first, after }: Stretch): Span {
    return { start: this.tokens[first - 1].start, end: this.tokens[after].end };
  }

  /** The commas and semicolons, and in square brackets the tokens that start a member after a space. */
  separators(list: Stretch): number[] {
    const { source, tokens } = this;
    const isSpaced = (k: number): boolean =>
      tokens[list.first - 1].text === '[' && k > list.first && startsMember(source, tokens, k);
    return this.outer(list).filter((k) => tokens[k].kind === ',' || isSpaced(k));
  }

  /** Whether the brackets could not hold one expression. */
  isCertain(list: Stretch): boolean {
    const { tokens } = this;
    const isNumber = (k: number): boolean => tokens[k].kind === 'number';
    return this.separators(list).some((k) => tokens[k].kind === ',' || (isNumber(k) && isNumber(k - 1)));
  }

  hasVariable(stretch: Stretch): boolean {
    return this.outer(stretch).some((k) => this.isVariable(this.tokens[k]));
  }

  /** Puts commas between the members, and makes them the arguments of `name`, or else of the call around them. */
  take(list: Stretch, name?: FunctionName): void {
    const { first, after } = list;
    const separators = this.separators(list);
    const kinds = new Set(separators.map((k) => (this.tokens[k].kind === ',' ? this.tokens[k].text : ' ')));
    if (kinds.size > 1)
      throw this.source.error(
        'syntax',
        this.spanOf(list),
        'mixes separators; give one row, with spaces or with commas',
      );
    if (first === after && name !== 'roots') throw this.source.error('syntax', this.spanOf(list), 'is an empty list');
    const isImaginary = (k: number): boolean =>
      /^[-+] ?[\d.]+(?:e[-+]?\d+)?[ij]\b/.test(this.source.text.slice(this.tokens[k].start, this.tokens[k].start + 40));
    const part = separators.find((k) => isImaginary(k) && !/^[ij]$/.test(this.tokens[k - 1].text));
    if (part !== undefined)
      this.source.warn(this.tokens[part], 'starts a member of its own, not the imaginary part of the one before');
    this.lists.set(first - 1, list);
    for (const k of separators) {
      if (kinds.has(' ')) this.insert(k, [this.made(k, ',')]);
      else if (k === after - 1) this.replace(k);
    }
    if (name !== undefined && first < after)
      return this.replace(first - 1, this.made(first - 1, 'function', name), this.tokens[first - 1]);
    this.replace(first - 1, ...(first === after ? [this.made(first, 'number', '1')] : []));
    this.replace(after);
  }

  /** The list that an argument is, inside any further brackets. */
  listIn(argument: Stretch): Stretch | undefined {
    let list = this.unwrapped(argument);
    for (let inner = list; inner !== undefined; inner = this.unwrapped(inner)) list = inner;
    return list;
  }

  /** A list, a number, a multiple such as `K*[1 2]`, or conv of those. */
  takePolynomials(pending: Stretch[]): void {
    const { tokens } = this;
    for (let argument = pending.pop(); argument !== undefined; argument = pending.pop()) {
      let { first } = argument;
      if (tokens[first].kind === '-') first++;
      while (isLeaf(tokens[first]) && tokens[first + 1].kind === '*' && first + 2 < argument.after) first += 2;
      const list = this.listIn({ first, after: argument.after });
      if (list !== undefined) this.take(list, 'descending');
      else if (tokens[first].text === 'conv' && this.skip(first + 1) === argument.after) {
        this.replace(first, this.made(first, 'function', 'times'));
        for (const factor of this.argumentsAt(first)) pending.push(factor);
      } else this.wrap(argument, 'descending');
    }
  }

  /** Makes a list of one number. */
  wrap(argument: Stretch, name: FunctionName): void {
    const { first, after } = argument;
    const square = this.outer(argument).find((k) => this.isSquare(k));
    if (square !== undefined)
      throw this.source.error('syntax', this.tokens[square], 'starts a list inside arithmetic; write the list out');
    this.lists.set(first - 1, argument);
    this.insert(first, [this.made(first, 'function', name), this.made(first, 'open', '(')]);
    this.insert(after, [this.made(after - 1, 'close', ')')]);
  }

  /** Not the bracket of Sqrt[2]. */
  isSquare(k: number): boolean {
    return this.tokens[k].text === '[' && this.tokens[k - 1]?.kind !== 'function';
  }

  takeCall(k: number): void {
    checkDeadline();
    const name = this.tokens[k].text as FunctionName;
    const parts = this.argumentsAt(k);
    const list = parts.length === 0 ? undefined : this.unwrapped(parts[0]);
    if (name === 'pade') {
      if (list === undefined || (parts.length !== 3 && parts.length !== 4)) return;
      const isSpaced =
        this.separators(list).length > 0 && !this.tokens.slice(list.first, list.after).some(this.isVariable);
      if (!this.isCertain(list) && !isSpaced) return;
      this.replace(k, this.made(k, 'function', 'taylor'));
      const end = parts[2].after;
      if (parts.length === 3) this.insert(end, [this.made(end, ','), this.made(end, 'number', '0')]);
      return this.take(list);
    }
    if (
      parts.length !== (name === 'zpk' ? 3 : 2) ||
      parts.some(({ first, after }) => first === after) ||
      (name === 'polyval' && !list)
    ) {
      throw this.source.error('syntax', this.tokens[k], usage(name));
    }
    if (name === 'polyval') return this.take(list as Stretch);
    if (name === 'tf') return this.takePolynomials(parts);
    for (const part of parts.slice(0, 2)) {
      const roots = this.listIn(part);
      if (roots === undefined) this.wrap(part, 'roots');
      else this.take(roots, 'roots');
    }
  }

  /** [2 -1] is a difference beside a variable, unless another list shows that lists are meant. */
  bareLists(): Stretch[] {
    const { tokens } = this;
    const groups = tokens.flatMap((_, k) => (this.isSquare(k) && !this.lists.has(k) ? (this.inside(k) ?? []) : []));
    const lists = groups.filter(
      (group) => this.isCertain(group) || (this.separators(group).length > 0 && !this.hasVariable(group)),
    );
    return !tokens.some(this.isVariable) || lists.some((list) => this.isCertain(list)) ? lists : [];
  }

  outside(): Token[] {
    const found: Token[] = [];
    for (let k = 0; k < this.tokens.length; k = this.lists.get(k)?.after ?? k + 1) found.push(this.tokens[k]);
    return found;
  }
}

/** Requires that names are classified. */
export function rewriteLists(
  source: Source,
  tokens: Token[],
  isVariable: (token: Token) => boolean,
  order?: Order,
): Lists {
  const isListCall = ({ kind, text }: Token): boolean => kind === 'function' && LIST_CALLS.includes(text);
  if (!/[[,]/.test(source.text)) return { tokens };
  const reader = new ListReader(source, tokens, isVariable);
  tokens.forEach((token, k) => isListCall(token) && reader.takeCall(k));
  const isOverruled = ({ kind, text }: Token, k: number): boolean =>
    kind === 'function' &&
    (text === 'pade'
      ? order === 'descending' && reader.lists.has(k + 2)
      : order === 'ascending' && /^(?:tf|polyval)$/.test(text));
  const call = tokens.find(isOverruled);
  if (call !== undefined) source.warn(call, `takes its coefficients in its own order, not in ${order}`);
  const bare = reader.bareLists();
  if (order !== undefined) for (const list of bare) reader.take(list, order);
  const span = bare.length === 0 ? undefined : reader.spanOf(bare[0]);
  return reader.lists.size === 0
    ? { tokens, bare: span }
    : { tokens: reader.rewritten(), outside: reader.outside(), bare: span };
}
