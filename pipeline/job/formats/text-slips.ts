// Lines and cells that are valid integrands, but likelier part of a list or of those above.

/** The 2 of `2 - x` or `2 x`, and what follows it. */
const LIST_NUMBER = /^(\d{1,4})( [-–—] |\s+(?=-?[^-+*/^\s]))/;
const ASSIGNMENT = /^(\p{L}\w*)\s*:?=(.*)/u;
/** Two in a row may be chance. */
const LIST_LENGTH = 3;
const MOST_NAMES = 100;

/** One pass from the top. */
export class TextSlips {
  private indent = Infinity;
  private list = { number: 0, mark: '', length: 0 };
  private readonly assigned = new Set<string>();

  /** What to say of the next item, whose line had `indent` spaces before `text`. */
  of(text: string, indent = 0): string | undefined {
    const goesOn = /^\+\s/.test(text) || (indent > this.indent && /^[-+−]/.test(text));
    const [isNumbered, assigned] = [this.isNumbered(text), this.assignedName(text)];
    const isFirst = this.indent === Infinity;
    this.indent = indent;
    if (isFirst && text === '0') return 'is read as a constant, not as the heading that pandas gives a column';
    if (/^[-–—]\s/.test(text))
      return 'starts with a minus sign, not a bullet; if that is right, drop the space after it';
    if (goesOn) return 'is read as an item of its own, not as the rest of the line above';
    if (/^\d+\.$/.test(text)) return 'is read as a constant, not as a list number';
    if (isNumbered) return 'is read with its first number, like the lines above; a list must have no numbers';
    return assigned && `is read with ${assigned} as a name, not as what a line above assigns to it`;
  }

  private isNumbered(text: string): boolean {
    const [, digits, mark = ''] = LIST_NUMBER.exec(text) ?? [];
    const number = Number(digits);
    const follows = number === this.list.number + 1 && mark.trim() === this.list.mark;
    this.list = { number, mark: mark.trim(), length: follows ? this.list.length + 1 : 1 };
    return this.list.length === LIST_LENGTH;
  }

  private assignedName(text: string): string | undefined {
    const [, name, value = text] = ASSIGNMENT.exec(text) ?? [];
    const used =
      this.assigned.size === 0 ? undefined : value.match(/\p{L}\w*/gu)?.find((word) => this.assigned.has(word));
    if (name !== undefined && this.assigned.size < MOST_NAMES && !/sym|var/i.test(value)) this.assigned.add(name);
    return used;
  }
}
