import { Field, SerializationError, SerializerAware, type Context } from 'wireform';
import { User } from '../../models/user.js';

class Table {
  @Field([String]) columns!: string[];
  @Field([[Object]]) rows!: unknown[][];
}

/** Reads the back end's `{ Columns, Rows }` as users. It only reshapes: the registry reads and checks each user. */
export class UserTableSerializer extends SerializerAware {
  types = ['User[]'];
  formats = ['legacy-api'];

  override supportsDeserialize(): boolean {
    return true;
  }

  override deserialize(data: unknown, _className: string, format: string | null, context: Context): User[] {
    const { columns, rows } = this._serializer.deserialize(data, Table, format, context);
    return rows.map((row) => {
      if (row.length !== columns.length) throw new SerializationError('A row does not have a cell for each column.');
      const record = Object.fromEntries(columns.map((column, index) => [column, row[index]]));
      return this._serializer.deserialize(record, User, format, context);
    });
  }
}
