import { spellingsOf } from '../shape/aliases.js';
import { nameOf, NO_COLUMN, type Slot } from './layout.js';

/** The columns that reach a field through an alias, each with the name under which that field is written. */
export function renamedColumns(row: Slot): Map<number, string> {
  const renamed = new Map<number, string>();
  const own = new Set<number>();
  const seen = new Set<Slot>();

  /** `renames` are the aliases that are under way, each with the path that it stands for. */
  function visit(slot: Slot, written: readonly string[], renames: readonly Rename[]): void {
    const rename = renames.find(({ from }) => from === nameOf(slot.path));
    const path = rename?.to ?? written;
    if (nameOf(path) === nameOf(slot.path)) own.add(slot.column);
    else if (slot.column !== NO_COLUMN) renamed.set(slot.column, nameOf(path));
    if (seen.has(slot)) return;
    seen.add(slot);
    for (const [tag, parts] of slot.parts ?? []) {
      const added = spellingsOf(slot.shape, tag).flatMap(([name, ...aliases]) =>
        aliases.map((alias) => ({ from: nameOf([...slot.path, ...alias]), to: [...path, ...name] })),
      );
      for (const part of parts) visit(part, [...path, part.key], [...renames, ...added]);
    }
  }

  visit(row, [], []);
  // What is an alias in one member of a union may be a name in another.
  for (const column of own) renamed.delete(column);
  return renamed;
}

interface Rename {
  readonly from: string;
  readonly to: readonly string[];
}
