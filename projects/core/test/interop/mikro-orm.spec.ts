import { EntitySchema, MikroORM, ValidationError } from '@mikro-orm/libsql';
import { SerializationError } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../testing/engines.js';
import { modelOf, User, userRow } from '../testing/models.js';
import { forEachPreferenceChange, storedPreferences } from './testing/preferences.js';

class Address {}
class Author {}
class Book {}

const id = { type: 'integer', primary: true };
const text = { type: 'string' };
const entities = [
  new EntitySchema({ class: Address, embeddable: true, properties: { city: text, doorCode: text } }),
  new EntitySchema({
    class: Author,
    properties: {
      id,
      name: text,
      email: text,
      passwordHash: text,
      prefs: { type: 'json' },
      home: { kind: 'embedded', entity: () => Address },
      office: { kind: 'embedded', entity: () => Address, object: true },
      books: { kind: '1:m', entity: () => Book, mappedBy: 'author', orphanRemoval: true },
    },
  }),
  new EntitySchema({
    class: Book,
    properties: { id, title: text, author: { kind: 'm:1', entity: () => Author, ref: true } },
  }),
];

/** What an action returns, or `'refused'` if it reports an issue. */
function resultOrRefusal(action) {
  try {
    return action();
  } catch (error) {
    if (error instanceof SerializationError) return 'refused';
    throw error;
  }
}

describeOnBothEngines('a MikroORM entity from SQLite', (registry) => {
  const serializer = registry();
  const mapperOf = (fields) => serializer.mapper(modelOf(fields));
  let orm, manager;

  const reloadAuthor = () => orm.em.fork().findOneOrFail(Author, 1, { populate: ['books'] });

  beforeAll(async () => (orm = await MikroORM.init({ entities, dbName: ':memory:' })));
  beforeEach(async () => {
    await orm.schema.refreshDatabase();
    const seeding = orm.em.fork();
    const [home, office] = ['Oslo', 'Bodø'].map((city) => ({ city, doorCode: 'secret' }));
    const author = seeding.create(Author, { ...userRow(), id: 1, prefs: storedPreferences(), home, office });
    seeding.create(Book, { id: 1, title: 'Notes', author });
    await seeding.flush();
    manager = orm.em.fork();
  });
  afterAll(() => orm.close());

  async function patchAuthorAndReload(fields, body) {
    mapperOf(fields).patch(await manager.findOneOrFail(Author, 1), body);
    await manager.flush();
    return reloadAuthor();
  }

  it("is written as a model's fields, and refused without a type", async () => {
    const author = await manager.findOneOrFail(Author, 1);
    const mapper = mapperOf({ name: String, home: modelOf({ city: String }) });
    expect(mapper.serialize(author)).toEqual({ name: 'Ada', home: { city: 'Oslo' } });
    expect(issuesOf(() => serializer.serialize({ items: [author] }))).toEqual(['items.0: unsupported']);
  });

  forEachPreferenceChange((what, type, { sent, saved }) => {
    it(`saves a patch of ${what}`, async () => {
      expect((await patchAuthorAndReload({ prefs: type }, { prefs: sent })).prefs).toEqual(saved);
    });
  });

  for (const [property, storage] of Object.entries({ home: 'columns', office: 'JSON' })) {
    it(`saves a patch of an embeddable that is stored as ${storage}, and keeps the rest of it`, async () => {
      const body = { [property]: { city: 'Bergen', doorCode: 'forged' } };
      const author = await patchAuthorAndReload({ [property]: modelOf({ city: String }) }, body);
      expect({ ...author[property] }).toEqual({ city: 'Bergen', doorCode: 'secret' });
    });
  }

  for (const [state, isLoaded] of Object.entries({ loaded: true, 'not loaded': false })) {
    describe(`with a Reference that is ${state}`, () => {
      const books = mapperOf({ title: String, author: modelOf({ id: Number, name: String }) });
      const loadBook = () => manager.findOneOrFail(Book, 1, { populate: isLoaded ? ['author'] : [] });

      it('writes all that is known of the entity, or is refused', async () => {
        const book = await loadBook();
        const author = isLoaded ? { id: 1, name: 'Ada' } : { id: 1 };
        expect([{ title: 'Notes', author }, 'refused']).toContain(resultOrRefusal(() => books.serialize(book)));
      });

      it('saves a patch of the entity, or refuses all of it', async () => {
        const book = await loadBook();
        const result = resultOrRefusal(() => books.patch(book, { title: 'New', author: { name: 'Lin' } }));
        await manager.flush();
        const saved = await reloadAuthor();
        expect([saved.books[0].title, saved.name]).toEqual(result === 'refused' ? ['Notes', 'Ada'] : ['New', 'Lin']);
        expect(Object.hasOwn(book.author, 'name')).toBeFalse();
      });

      it('saves a patch of the Reference itself, or refuses it', async () => {
        const { author } = await loadBook();
        const result = resultOrRefusal(() => serializer.mapper(User).patch(author, { name: 'Lin' }));
        await manager.flush();
        expect((await reloadAuthor()).name).toBe(result === 'refused' ? 'Ada' : 'Lin');
      });
    });

    describe(`with a Collection that is ${state}`, () => {
      const authors = mapperOf({ name: String, books: [modelOf({ title: String })] });
      const loadAuthor = () => manager.findOneOrFail(Author, 1, { populate: isLoaded ? ['books'] : [] });
      const savedTitles = async () => (await reloadAuthor()).books.map((book) => book.title);

      it('writes its items or is refused, but never passes for empty', async () => {
        const author = await loadAuthor();
        const whole = { name: 'Ada', books: [{ title: 'Notes' }] };
        expect([whole, 'refused']).toContain(resultOrRefusal(() => authors.serialize(author)));
      });

      it('keeps its items through a patch of another field', async () => {
        authors.patch(await loadAuthor(), { name: 'Lin' });
        await manager.flush();
        expect([(await reloadAuthor()).name, await savedTitles()]).toEqual(['Lin', ['Notes']]);
      });

      for (const [what, titles] of Object.entries({ 'other items': ['Sketch'], 'no items': [] })) {
        it(`saves a patch that sends ${what}, or fails and keeps its own`, async () => {
          const author = await loadAuthor();
          const result = resultOrRefusal(() => authors.patch(author, { books: titles.map((title) => ({ title })) }));
          // MikroORM refuses items that are not its entities, which is as loud as an issue.
          const isFlushed = await manager.flush().then(
            () => true,
            (error) => {
              if (error instanceof ValidationError) return false;
              throw error;
            },
          );
          expect(await savedTitles()).toEqual(result !== 'refused' && isFlushed ? titles : ['Notes']);
        });
      }
    });
  }
});
