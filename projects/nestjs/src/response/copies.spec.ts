import { Controller, Get, Sse, UseInterceptors } from '@nestjs/common';
import { Readable } from 'node:stream';
import { map, mergeAll, of, tap, toArray } from 'rxjs';
import { Exclude, Field, Serializable } from 'wireform';
import { csv } from 'wireform/csv';
import { Serialize } from 'wireform/nestjs';
import { describeApp } from '../testing/app.js';
import { ada, ADMIN, PUBLIC, rootModule, row, User } from '../testing/models.js';

const SECRET = 's3cret';

class Member {
  @Field(Number) id!: number;
  @Field(Boolean, { optional: true }) isShy?: boolean;
  @Field(String, { optional: true, when: (member: Member) => !member.isShy }) phone?: string;
  @Field(String, { optional: true, afterSerialize: () => '****' }) card?: string;
}

class Patient {
  @Field(Number) id!: number;
  @Field(Boolean) isPrivate!: boolean;
  @Field(String, { optional: true, when: (patient: Patient) => !patient.isPrivate }) illness?: string;
}

class Celebrity extends Patient {
  @Field(String, { optional: true, when: () => false }) override illness?: string = undefined;
}

class Ward {
  @Field(Patient) patient!: Patient;
}

class Team {
  @Field(String) title!: string;
  @Field(User, { optional: true }) lead?: User;
  @Field(Object, { optional: true }) extra?: object;
  @Field(Member, { optional: true, groups: ['admin'] }) auditor?: Member;
}

@Serializable({ expose: 'all' })
class Open {
  @Exclude() token?: string;
}

class Closed extends Open {
  @Exclude() pin?: string;
}

class Shelf {
  @Field(Open) item!: Open;
}

class Contractor {
  @Field(Number) id!: number;
  @Field(String) name!: string;
  @Field(String) pay!: string;
}

class Employee {
  @Field(Number) id!: number;
  @Field(String) name!: string;
  pay!: string;
}

class Vault {
  @Field(Number) id = 1;
  readonly #code = SECRET;
  _label = 'A';
  @Field(String) get label() {
    return this._label;
  }
  get code() {
    return this.#code;
  }
  get owner(): never {
    throw new Error('It is not loaded.');
  }
}

class Printable {
  @Field(Number) id = 1;
  readonly #pin = SECRET;
  toJSON() {
    return { id: this.id, pin: this.#pin };
  }
}

const make = (Class, properties) => Object.assign(new Class(), properties);
const user = (properties = {}) => make(User, { ...row(), passwordHash: SECRET, ...properties });
const pick = (key) => (data) => ({ [key]: data[key] });
const viaJson = (data) => JSON.parse(JSON.stringify(data));
const withoutNulls = (data) => Object.fromEntries(Object.entries(data).filter(([, value]) => value !== null));

async function* spreadEach(rows) {
  for await (const each of rows) yield { ...each };
}

/** What the handler returns, and what an interceptor makes of it. */
// prettier-ignore
const LEAKS = {
  'a copy without its nulls': [() => user({ a: null, b: null, c: null, d: null, e: null, f: null, g: null }), withoutNulls],
  'a picked key that is undeclared': [user, pick('passwordHash')],
  'a picked key that is in a group': [user, pick('email')],
  'a picked key that `when` hides': [() => make(Member, { id: 1, isShy: true, phone: SECRET }), pick('phone')],
  'a picked key whose `when` reads what an instance lacks': [() => make(Patient, { id: 1, illness: SECRET }), pick('illness')],
  'a picked key whose `when` reads what a row lacks': [() => make(Ward, { patient: { id: 1, illness: SECRET } }), (data) => pick('illness')(data.patient)],
  'a picked key that a subclass hides': [() => make(Ward, { patient: make(Celebrity, { id: 1, isPrivate: false, illness: SECRET }) }), (data) => pick('illness')(data.patient)],
  'a picked key that a subclass of an open model hides': [() => make(Shelf, { item: make(Closed, { pin: SECRET }) }), (data) => pick('pin')(data.item)],
  'a picked key that a hook masks': [() => make(Member, { id: 1, card: SECRET }), pick('card')],
  'a picked key that is excluded': [() => make(Open, { a: 1, token: SECRET }), pick('token')],
  'a key that is put in another case': [user, (data) => ({ id: data.id, password_hash: data.passwordHash })],
  'a key that only a getter gives': [() => new Vault(), pick('code')],
  'a key that is not enumerable': [() => Object.defineProperty(ada(), 'salt', { value: SECRET }), pick('salt')],
  "a clone of what toJSON shows of a model's private state": [() => new Printable(), viaJson],
  'a picked key beside the model': [user, (data) => ({ user: data, passwordHash: data.passwordHash })],
  'a date that went through JSON': [() => user({ bannedAt: new Date(0) }), (data) => viaJson(pick('bannedAt')(data))],
  'bytes that went through JSON': [() => user({ salt: Buffer.from(SECRET) }), (data) => viaJson(pick('salt')(data))],
  'a cloned list': [() => user({ codes: [SECRET] }), (data) => structuredClone(pick('codes')(data))],
  'a hidden object that is spread': [() => user({ login: { otp: SECRET } }), (data) => ({ ...data.login })],
  'a clone of a hidden model': [() => make(Team, { title: 'A', auditor: make(Member, { id: 1 }) }), (data) => viaJson(pick('auditor')(data))],
  'a nested model that is copied out': [() => make(Team, { title: 'A', lead: user() }), (data) => ({ ...data.lead })],
  'a nested row that is taken out': [() => make(Team, { title: 'A', lead: { ...user() } }), (data) => data.lead],
  'a clone of a model in a field of no type': [() => make(Team, { title: 'A', extra: { by: user() } }), viaJson],
  'a copy that is put into the model': [() => make(Team, { title: 'A', extra: user() }), (data) => Object.assign(data, { extra: { ...data.extra } })],
  "a key that is put into the handler's own object": [() => ({ user: user() }), (data) => Object.assign(data, pick('passwordHash')(data.user))],
  'a Map of its entries': [user, (data) => new Map(Object.entries(data))],
  'copies without the key that `when` reads': [
    () => [make(Member, { id: 1, phone: '1' }), make(Member, { id: 2, isShy: true, phone: SECRET })],
    (members) => members.map(({ id, phone }) => ({ id, phone })),
  ],
  "the copies of a generator's rows": [async function* () { yield user(); }, spreadEach],
  "the copies of a Node stream's rows": [() => Readable.from([user()]), (rows) => rows.map((each) => ({ ...each }))],
  "the copies of a web stream's rows": [() => Readable.toWeb(Readable.from([user()])), spreadEach],
};

describeApp('On a route with no type, after an interceptor,', null, (app) => {
  function serve(result, operator, options = {}, Route = Get) {
    @Controller()
    class Results {
      @Route('/')
      @UseInterceptors({ intercept: (_, next) => next.handle().pipe(operator) })
      find() {
        return result();
      }
    }
    const imports = [rootModule({ allRoutes: true, encodings: [csv()], ...options })];
    return app.start({ imports, controllers: [Results] });
  }

  async function bodyOf(result, change, headers = {}) {
    await serve(result, map(change));
    return (await app.get('/', headers)).body;
  }

  for (const [name, [result, change]] of Object.entries(LEAKS)) {
    it(`a hidden value in ${name} is a 500`, async () => {
      expect(await bodyOf(result, change)).toEqual({ statusCode: 500, message: 'Internal server error' });
      expect(app.logged).toEqual([jasmine.stringMatching(/Results\.find.*copied "\w+", which a model hides/)]);
      expect(app.logged[0]).not.toContain(SECRET);
    });
  }

  it('a hidden value is a 500 in CSV too', async () => {
    await serve(user, map((data) => [pick('passwordHash')(data)])); // prettier-ignore
    expect((await app.get('/', { accept: 'text/csv' })).status).toBe(500);
  });

  it('an event is refused that holds a hidden value of an earlier one', async () => {
    const events = () => of({ data: user() }, { data: user({ passwordHash: 'later' }) });
    const delayed = (source) =>
      source.pipe(
        toArray(),
        mergeAll(),
        map(({ data }) => ({ data: pick('passwordHash')(data) })),
      );
    await serve(events, delayed, {}, Sse);
    expect((await app.get('/')).text).not.toContain(SECRET);
    expect(app.logged).toContain(jasmine.stringMatching(/copied "passwordHash"/));
  });

  it('a key is sent that the viewer may see', async () => {
    expect(await bodyOf(ada, pick('email'), { 'x-groups': 'admin' })).toEqual({ email: ADMIN.email });
  });

  it('a hidden key is sent with a value of another origin', async () => {
    const body = await bodyOf(ada, (data) => ({ data, email: 'help@example.com' }));
    expect(body).toEqual({ data: PUBLIC, email: 'help@example.com' });
  });

  it("a field's getter is sent, though a hidden property backs it and another getter throws", async () => {
    const body = await bodyOf(() => new Vault(), ({ label }) => ({ label, owner: 'nobody', code: 200 })); // prettier-ignore
    expect(body).toEqual({ label: 'A', owner: 'nobody', code: 200 });
  });

  it("an envelope is sent whose key is also a hidden object's", async () => {
    const result = () => user({ data: { note: SECRET } });
    expect(await bodyOf(result, (data) => ({ data }))).toEqual({ data: PUBLIC });
  });

  it("the handler's own object is sent as it was returned", async () => {
    const result = () => ({ user: ada(), email: ADMIN.email });
    expect(await bodyOf(result, (data) => ({ data }))).toEqual({ data: { user: PUBLIC, email: ADMIN.email } });
  });

  it('a whole copy is filtered, though every value has changed', async () => {
    const change = () => ({ id: 8, name: 'Lin', active: false, email: 'e', bio: 'b', passwordHash: 'p' });
    expect(await bodyOf(user, change)).toEqual({ id: 8, name: 'Lin', active: false });
  });

  it('whole clones are filtered at every depth', async () => {
    const result = () => ({ team: make(Team, { title: 'A', lead: user() }), me: user() });
    expect(await bodyOf(result, viaJson)).toEqual({ team: { title: 'A', lead: PUBLIC }, me: PUBLIC });
  });

  it('whole copies are filtered where `when` hides on one row the value that it shows on another', async () => {
    const result = () => [false, true].map((isShy, id) => make(Member, { id, isShy, phone: '1' }));
    expect(await bodyOf(result, viaJson)).toEqual([
      { id: 0, isShy: false, phone: '1' },
      { id: 1, isShy: true },
    ]);
  });

  it('whole copies of two models with the same keys are told apart', async () => {
    const result = () => [Contractor, Employee].map((Class, id) => make(Class, { id, name: 'Ada', pay: '9' }));
    expect(await bodyOf(result, viaJson)).toEqual([
      { id: 0, name: 'Ada', pay: '9' },
      { id: 1, name: 'Ada' },
    ]);
  });

  it('the rows of a stream that it passes on are filtered', async () => {
    const result = () => Readable.from([user(), user()]);
    expect(await bodyOf(result, (rows) => rows)).toEqual([PUBLIC, PUBLIC]);
  });

  it('the work grows with the rows, though their optional keys vary', async () => {
    let count = 0;
    let reads = 0;
    const optionalKeysOf = (id) => [...Array(12).keys()].filter((bit) => id & (1 << bit)).map((bit) => [`k${bit}`, id]);
    const result = () => Array.from({ length: count }, (_, id) => user(Object.fromEntries(optionalKeysOf(id))));
    const counting = {
      getOwnPropertyDescriptor: (copy, key) => (reads++, Reflect.getOwnPropertyDescriptor(copy, key)),
    };
    await serve(result, map((users: User[]) => users.map((each) => new Proxy({ ...each }, counting)))); // prettier-ignore

    async function readsFor(rows) {
      [count, reads] = [rows, 0];
      expect((await app.get('/')).body).toEqual(Array(rows).fill(PUBLIC));
      return reads;
    }
    expect((await readsFor(1000)) / (await readsFor(100))).toBeLessThan(13);
  });
});

describeApp("An application's own cache, on a route with no type,", null, (app) => {
  function serve(options) {
    let stored;
    const store = tap((data) => (stored = viaJson(data)));
    @Controller()
    class Results {
      @Get()
      @UseInterceptors({ intercept: (_, next) => (stored ? of(stored) : next.handle().pipe(store)) })
      find() {
        return user({ passwordHash: undefined, bio: undefined });
      }

      @Get('other')
      @UseInterceptors({ intercept: () => of({ any: 1 }) })
      other() {}

      @Get('allowed')
      @Serialize(Object)
      @UseInterceptors({ intercept: () => of({ any: 1 }) })
      allowed() {}
    }
    return app.start({ imports: [rootModule({ allRoutes: true, ...options })], controllers: [Results] });
  }

  it('cannot answer with a key that the models of that route hide from this viewer', async () => {
    await serve({});
    const asAdmin = async () => (await app.get('/', { 'x-groups': 'admin' })).body;
    expect([await asAdmin(), await asAdmin()]).toEqual([ADMIN, ADMIN]);
    expect([(await app.get('/')).status, (await app.get('/')).status]).toEqual([500, 500]);
  });

  it('can answer with no plain data under strict, unless the route allows it', async () => {
    await serve({ strict: true });
    expect([(await app.get('/other')).status, (await app.get('/allowed')).status]).toEqual([500, 200]);
  });
});
