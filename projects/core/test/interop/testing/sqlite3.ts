// As much of the sqlite3 package as Sequelize calls, over sql.js, so that nothing native has to be built.
import initSqlJs from 'sql.js';

const engine = await initSqlJs();

class Database {
  readonly #database = new engine.Database();

  constructor(
    readonly filename: string,
    _mode: number,
    opened: (error: null) => void,
  ) {
    queueMicrotask(() => opened(null));
  }

  /** Statements already run one after another. */
  serialize(action: () => void) {
    action();
  }

  all(sql: string, ...rest) {
    const done = typeof rest.at(-1) === 'function' ? rest.pop() : undefined;
    let rows;
    try {
      rows = this.#rowsOf(sql, rest[0]);
    } catch (error) {
      if (!done) throw error;
      return done(error);
    }
    const [{ lastID }] = this.#rowsOf('SELECT last_insert_rowid() AS lastID');
    done?.call({ lastID, changes: this.#database.getRowsModified() }, null, rows);
  }

  run(sql: string, ...rest) {
    this.all(sql, ...rest);
  }

  close(closed?: (error: null) => void) {
    this.#database.close();
    closed?.(null);
  }

  #rowsOf(sql: string, parameters?) {
    const statement = this.#database.prepare(sql, parameters);
    try {
      const rows = [];
      while (statement.step()) rows.push(statement.getAsObject());
      return rows;
    } finally {
      statement.free();
    }
  }
}

export const sqlite3 = { Database, OPEN_READWRITE: 2, OPEN_CREATE: 4 };
