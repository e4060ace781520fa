// The warnings about a job file.

const MAX_WARNINGS = 20;
const MAX_PLACES = 4;

/** A message without its numbers and the user's text. */
function kindOf(message: string): string {
  return message.slice(0, 300).replace(/"(?:[^"\\]|\\.)*"|\S*\d\S*/g, '');
}

/** The first places that gave a warning, the last one, and their number. */
interface Places {
  first: string[];
  last: string;
  count: number;
}

function withPlaces(message: string, { first, count }: Places): string {
  const [place, ...others] = count > MAX_PLACES ? [...first, `${count - MAX_PLACES} more`] : first;
  const placed = place === '' ? message : `${place}: ${message}`;
  return others.length === 0 ? placed : `${placed} (also ${others.join(', ')})`;
}

/** Past the limit, only a new kind of warning is kept, so that one frequent slip hides no other. */
export class Warnings {
  private readonly places = new Map<string, Places>();
  private readonly kinds = new Set<string>();
  private isCut = false;

  add(message: string, place: string): void {
    const known = this.places.get(message);
    if (known !== undefined) {
      if (known.last !== place && ++known.count <= MAX_PLACES) known.first.push(place);
      known.last = place;
      return;
    }
    const kind = kindOf(message);
    if (this.places.size >= (this.kinds.has(kind) ? MAX_WARNINGS : 3 * MAX_WARNINGS)) {
      this.isCut = true;
      return;
    }
    this.kinds.add(kind);
    this.places.set(message, { first: [place], last: place, count: 1 });
  }

  list(): string[] {
    const warnings = [...this.places].map(([message, places]) => withPlaces(message, places));
    return this.isCut ? [...warnings, 'further warnings are not shown'] : warnings;
  }
}
