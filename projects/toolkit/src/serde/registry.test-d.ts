import { fromString, registerDeserialize, registerSerialize, serialize } from 'wireform/serde';
import type { IDeserializer, IIterableAccess, ISerializer } from 'wireform/serde';

class Cell {
  constructor(readonly row: number) {}
}
declare const bytes: ISerializer<Uint8Array>;

registerSerialize(Cell, (serializer, cell) => serializer.serializeNumber(cell.row));
registerSerialize(Cell, (serializer: ISerializer<void>, cell: Cell) => serializer.serializeNumber(cell.row));
registerDeserialize(Cell, (deserializer: IDeserializer) =>
  deserializer.deserializeIterable({
    visitIterable: (access: IIterableAccess) => new Cell(access.nextElement(Number)),
  }),
);

// @ts-expect-error a row is a number
registerSerialize(Cell, (serializer, cell) => serializer.serializeString(cell.row));
// @ts-expect-error the function must give a Cell
registerDeserialize(Cell, (deserializer) => deserializer.deserializeString({ visitString: (text) => text }));

serialize(bytes, new Cell(1)) satisfies Uint8Array;
fromString('[]', [Cell]) satisfies Cell[];
// @ts-expect-error without a type, the data is unknown
fromString('1') satisfies number;
