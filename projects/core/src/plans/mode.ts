import type { FieldDeclaration } from '../declarations/declaration.js';
import type { View } from '../declarations/view.js';

/** Lets a sibling project see models otherwise than the wire does. */
export interface Lens {
  /** What a field declares, as seen through the lens. */
  adapt(field: FieldDeclaration, view: View): FieldDeclaration;
  /** Whether the data to read is the program's own, in which a set or a map may come as one. */
  readonly takesCollections: boolean;
  /** The mode that reads through this lens. */
  readonly reading: Mode;
}

export function lensOf(adapt: Lens['adapt'], { takesCollections = false } = {}): Lens {
  const lens = { adapt, takesCollections } as Lens;
  return Object.assign(lens, { reading: readingMode(lens) });
}

interface Traits {
  /** A plan serves one direction. */
  readonly writes: boolean;
  /** Text and numbers are converted to the declared type. */
  readonly coerces: boolean;
  /** Models are read as plain objects with only the keys sent. */
  readonly isPartial: boolean;
  /** The built-in serializers serve even under `builtIns: false`: for what a hand-written one returned. */
  readonly forcesBuiltIns: boolean;
  /** The format's `types` do not apply: inside one of them, and for what they leave alone. */
  readonly isVerbatim: boolean;
  /** The model's fields lie among its parent's, which therefore answers for unknown keys. */
  readonly isFlat: boolean;
  /** Each field asks the run's mask whether it is selected. */
  readonly isSelected: boolean;
}

/** How a plan treats its data. Equal modes are one object, so a mode can be a cache's key. */
export interface Mode extends Traits {
  readonly lens: Lens | undefined;
  with(changes: Partial<Traits>): Mode;
  /** This mode with `coerces`, which a stream asks for at each row. */
  readonly coercing: Mode;
}

const PLAIN: Traits = {
  writes: false,
  coerces: false,
  isPartial: false,
  forcesBuiltIns: false,
  isVerbatim: false,
  isFlat: false,
  isSelected: false,
};

/** The mode that reads, from which `with` leads to the others. */
function readingMode(lens?: Lens): Mode {
  const modes: Mode[] = [];
  function modeOf(traits: Traits): Mode {
    const index = Object.values(traits).reduce<number>((bits, trait) => bits * 2 + +trait, 0);
    if (modes[index]) return modes[index];
    const change = (changes: Partial<Traits>): Mode => modeOf({ ...traits, ...changes });
    const mode = { ...traits, lens, with: change } as Mode;
    modes[index] = mode;
    return Object.assign(mode, { coercing: change({ coerces: true }) });
  }
  return modeOf(PLAIN);
}

export const READ: Mode = /* @__PURE__ */ readingMode();
export const WRITE: Mode = /* @__PURE__ */ READ.with({ writes: true });
