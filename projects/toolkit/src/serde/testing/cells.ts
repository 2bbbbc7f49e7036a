import { SerdeRegistry } from 'wireform/serde';

export class Cell {
  constructor(
    readonly row: number,
    readonly column: number,
  ) {}
}

/** A registry of its own, in which a cell is a pair of numbers. */
export function cellRegistry() {
  const registry = new SerdeRegistry();
  registry.registerSerialize(Cell, (serializer, cell) => {
    const pair = serializer.serializeIterable();
    pair.serializeElement(cell.row);
    pair.serializeElement(cell.column);
    return pair.end();
  });
  registry.registerDeserialize(Cell, (deserializer) =>
    deserializer.deserializeIterable({
      visitIterable: (access) => new Cell(access.nextElement(Number), access.nextElement(Number)),
    }),
  );
  return registry;
}
