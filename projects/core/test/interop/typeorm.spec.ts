import { Column, DataSource, Entity, ManyToOne, OneToMany, PrimaryGeneratedColumn } from 'typeorm';
import { Field } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../testing/engines.js';
import { ADMIN, modelOf, User, userRow } from '../testing/models.js';
import { forEachPreferenceChange, storedPreferences } from './testing/preferences.js';

/** An entity that is a model too. */
@Entity()
class Team {
  @Field(Number, { only: 'response' }) @PrimaryGeneratedColumn() id;
  @Field(String) @Column('text') title;
  @Field(Date) @Column('datetime') foundedAt;
  @Column('text') apiKey;
  @Column('json', { nullable: true }) prefs;
  @Field([User]) @OneToMany(() => Member, (member) => member.team) members;
}

/** An entity that declares nothing for the wire. */
@Entity()
class Member {
  @PrimaryGeneratedColumn() id;
  @Column('text') name;
  @Column('text') email;
  @Column('text') passwordHash;
  // A field's own `undefined` would hide the accessor that TypeORM puts on the prototype.
  @ManyToOne(() => Team, (team) => team.members, { lazy: true }) declare team;

  get initial() {
    return this.name[0];
  }
}

const TEAM = { id: 1, title: 'Engines', foundedAt: '2020-01-02T03:04:05.000Z' };

describeOnBothEngines('a TypeORM entity from SQLite', (registry) => {
  const serializer = registry();
  let database, member;

  beforeEach(async () => {
    database = await new DataSource({ type: 'sqljs', entities: [Team, Member], synchronize: true }).initialize();
    await database.manager.insert(Team, { title: 'Engines', foundedAt: new Date(TEAM.foundedAt), apiKey: 'secret' });
    await database.manager.insert(Member, { ...userRow(), team: { id: 1 } });
    member = await database.manager.findOneByOrFail(Member, { id: 1 });
  });
  afterEach(() => database.destroy());

  it("is written as a model's fields, in each view and through its getters", () => {
    expect(serializer.mapper(User).encode(member)).toBe('{"name":"Ada"}');
    expect(serializer.mapper(User, null, ADMIN).serialize(member)).toEqual({ name: 'Ada', email: 'ada@example.com' });
    expect(serializer.mapper(modelOf({ initial: String })).serialize(member)).toEqual({ initial: 'A' });
  });

  it('is refused without a declaration', () => {
    expect(issuesOf(() => serializer.serialize({ items: [member] }))).toEqual(['items.0: unsupported']);
  });

  it('is written by its own declaration, with the relations and columns that were loaded', async () => {
    const load = async (options) => serializer.serialize(await database.manager.find(Team, options));
    expect(await load()).toEqual([TEAM]);
    expect(await load({ relations: { members: true } })).toEqual([{ ...TEAM, members: [{ name: 'Ada' }] }]);
    expect(await load({ select: { title: true } })).toEqual([{ title: 'Engines' }]);
  });

  it('says to await a lazy relation, and is written once that is done', async () => {
    const mapper = serializer.mapper(modelOf({ name: String, team: Team }));
    expect(errorOf(() => mapper.serialize(member)).message).toMatch(/^team: .* but got a promise\. Await it first\.$/);
    expect(mapper.serialize({ ...member, team: await member.team })).toEqual({ name: 'Ada', team: TEAM });
  });

  it('keeps its other columns when patched and saved', async () => {
    const team = await database.manager.findOneByOrFail(Team, { id: 1 });
    await database.manager.save(serializer.mapper(Team).patch(team, { id: 2, title: 'Looms', apiKey: 'forged' }));
    expect(await database.query('SELECT id, title, apiKey FROM team')).toEqual([
      { id: 1, title: 'Looms', apiKey: 'secret' },
    ]);
  });

  it('has a column cleared by a nullable field, and not by one that is only optional', async () => {
    const load = () => database.manager.findOneByOrFail(Team, { id: 1 });
    async function clear(options) {
      const teams = serializer.mapper(modelOf({ prefs: { type: [Number], ...options } }));
      await database.manager.save(teams.patch(await load(), { prefs: null }));
      return (await load()).prefs;
    }
    await database.manager.update(Team, 1, { prefs: [1] });
    expect(await clear({ optional: true })).toEqual([1]);
    expect(await clear({ optional: true, nullable: true })).toBeNull();
  });

  forEachPreferenceChange((what, type, { sent, saved }) => {
    it(`saves a patch of ${what}`, async () => {
      const load = () => database.manager.findOneByOrFail(Team, { id: 1 });
      await database.manager.update(Team, 1, { prefs: storedPreferences() });
      await database.manager.save(serializer.mapper(modelOf({ prefs: type })).patch(await load(), { prefs: sent }));
      expect((await load()).prefs).toEqual(saved);
    });
  });
});
