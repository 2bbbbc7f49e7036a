import { DataTypes, Sequelize } from 'sequelize';
import { describeOnBothEngines, issuesOf } from '../testing/engines.js';
import { ADMIN, modelOf, User, userRow } from '../testing/models.js';
import { DECLARATIONS, forEachPreferenceChange, storedPreferences } from './testing/preferences.js';
import { sqlite3 } from './testing/sqlite3.js';

const { JSON: JSON_COLUMN, STRING } = DataTypes;

describeOnBothEngines('a Sequelize instance from SQLite', (registry) => {
  const serializer = registry();
  let database, Accounts, account;

  const load = () => Accounts.findByPk(1, { include: 'owner' });

  async function patchAndReload(fields, body) {
    await serializer.mapper(modelOf(fields)).patch(account, body).save();
    return load();
  }

  beforeEach(async () => {
    database = new Sequelize({ dialect: 'sqlite', dialectModule: sqlite3, logging: false });
    const Users = database.define('User', { name: STRING, email: STRING, passwordHash: STRING, prefs: JSON_COLUMN });
    Accounts = database.define('Account', { title: STRING, apiKey: STRING, prefs: JSON_COLUMN });
    Accounts.belongsTo(Users, { as: 'owner' });
    await database.sync();
    await Users.create({ ...userRow(), prefs: storedPreferences() });
    await Accounts.create({ title: 'Engines', apiKey: 'secret', prefs: storedPreferences(), ownerId: 1 });
    account = await load();
  });
  afterEach(() => database.close());

  it("is written as a model's fields, with what was included, in each view", () => {
    const Account = modelOf({ title: String, owner: User, prefs: modelOf({ theme: String }) });
    expect(serializer.mapper(Account).serialize(account)).toEqual({
      title: 'Engines',
      owner: { name: 'Ada' },
      prefs: { theme: 'light' },
    });
    expect(serializer.mapper(Account, null, ADMIN).serialize(account).owner.email).toBe('ada@example.com');
  });

  it('is refused without a declared type', () => {
    expect(issuesOf(() => serializer.serialize({ items: [account] }))).toEqual(['items.0: unsupported']);
  });

  it('has a column cleared by a nullable field, and not by one that is only optional', async () => {
    const clear = async (options) =>
      (await patchAndReload({ title: { type: String, ...options } }, { title: null })).title;
    expect(await clear({ optional: true })).toBe('Engines');
    expect(await clear({ optional: true, nullable: true })).toBeNull();
  });

  it('keeps its other columns when patched and saved', async () => {
    const saved = await patchAndReload({ title: String }, { title: 'Looms', apiKey: 'forged' });
    expect([saved.title, saved.apiKey, saved.prefs]).toEqual(['Looms', 'secret', storedPreferences()]);
  });

  forEachPreferenceChange((what, type, { sent, saved }) => {
    it(`saves a patch of ${what}`, async () => {
      expect((await patchAndReload({ prefs: type }, { prefs: sent })).prefs).toEqual(saved);
    });
  });

  it('saves the removal of a key from JSON', async () => {
    const { prefs } = await patchAndReload({ prefs: Object }, { prefs: { language: null, alerts: { push: null } } });
    expect(prefs).toEqual({ theme: 'light', alerts: { mail: true } });
  });

  it('keeps the keys of JSON that its nested model does not declare', async () => {
    const { prefs } = await patchAndReload(
      { prefs: modelOf({ theme: String }) },
      { prefs: { theme: 'dark', language: 'x' } },
    );
    expect(prefs).toEqual({ ...storedPreferences(), theme: 'dark' });
  });

  it('saves a second patch of JSON, after the first was saved', async () => {
    const fields = { prefs: DECLARATIONS['a nested model'] };
    await patchAndReload(fields, { prefs: { theme: 'dark' } });
    const { prefs } = await patchAndReload(fields, { prefs: { alerts: { mail: false } } });
    expect(prefs).toEqual({ theme: 'dark', language: 'no', alerts: { mail: false, push: true } });
  });

  it('has an included instance patched in place, JSON and all', async () => {
    const { owner } = account;
    const mapper = serializer.mapper(modelOf({ owner: modelOf({ name: String, prefs: Object }) }));
    mapper.patch(account, { owner: { name: 'Lin', prefs: { theme: 'dark' } } });
    expect(account.owner).toBe(owner);
    await owner.save();
    const { name, prefs } = (await load()).owner;
    expect([name, prefs]).toEqual(['Lin', { ...storedPreferences(), theme: 'dark' }]);
  });

  it('has nothing to save after a patch that failed', () => {
    const mapper = serializer.mapper(modelOf({ prefs: Object, title: String }));
    expect(issuesOf(() => mapper.patch(account, { prefs: { theme: 'dark' }, title: 1 }))).toEqual([
      'title: invalid_type',
    ]);
    expect([account.changed(), account.prefs]).toEqual([false, storedPreferences()]);
  });
});
