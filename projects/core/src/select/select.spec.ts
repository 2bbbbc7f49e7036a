import { Field, integer, recordOf, taggedUnion, toJsonSchema } from 'wireform';
import { csv } from 'wireform/csv';
import { select } from 'wireform/select';
import { xml } from 'wireform/xml';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf, refusalOf } from '../../test/testing/models.js';

class Person {
  @Field(String, { name: 'full_name' }) name;
  @Field(String) city;
  @Field(String, { groups: ['admin'] }) email;
  @Field(String, { onRequest: true }) bio;
}

class Task {
  @Field(integer) id;
  @Field(String, { name: ['head', 'title'] }) title;
  @Field(Person) assignee;
  @Field([Person]) watchers;
}

const person = { name: 'Ada', city: 'Oslo', email: 'a@x', bio: 'Long.' };
const task = { id: 1, title: 'Ink', assignee: person, watchers: [person] };
const usual = { full_name: 'Ada', city: 'Oslo' };

describeOnBothEngines('select', (registry) => {
  const selecting = (type, fields) => select(registry({}, { strict: true }).mapper(type), fields);
  const write = (type, fields, value) => {
    const mapper = selecting(type, fields);
    expect(JSON.parse(mapper.encode(value))).toEqual(mapper.serialize(value));
    return mapper.serialize(value);
  };

  it('writes the wire keys that it names, at any depth', () => {
    const expected = { id: 1, assignee: { full_name: 'Ada' }, watchers: [{ city: 'Oslo' }] };
    expect(write([Task], 'id,assignee(full_name),watchers(city)', [task])).toEqual([expected]);
    expect(write(Task, ' watchers.city , assignee.full_name,id', task)).toEqual(expected);
    expect(write(Task, 'head.title,assignee', task)).toEqual({ head: { title: 'Ink' }, assignee: usual });
  });

  it('lets one registry serve selections in turn', () => {
    const tasks = registry().mapper(Task);
    const written = ['id', 'assignee.city', 'id'].map((fields) => select(tasks, fields).serialize(task));
    expect(written).toEqual([{ id: 1 }, { assignee: { city: 'Oslo' } }, { id: 1 }]);
  });

  it('writes a field with onRequest only where it is named', () => {
    expect([write(Person, '*', person), registry().mapper(Person).serialize(person)]).toEqual([usual, usual]);
    expect(write(Task, '*,assignee(*,bio),watchers(city)', task)).toEqual({
      id: 1,
      head: { title: 'Ink' },
      assignee: { ...usual, bio: 'Long.' },
      watchers: [{ city: 'Oslo' }],
    });
    expect(registry().deserialize(usual, Person).city).toBe('Oslo');
    expect(registry().mapper(Person, null, { request: true }).serialize(person).bio).toBe('Long.');
  });

  it('gives a hidden name the issue of an unknown one', () => {
    const [hidden, unknown] = ['email', 'other'].map(
      (name) => errorOf(() => selecting(Task, `assignee(${name})`)).issues[0],
    );
    expect(hidden).toEqual({ ...unknown, path: ['assignee', 'email'] });
    expect(issuesOf(() => selecting(Task, 'id(a),title,__proto__'))).toEqual([
      'id.a: unknown_key',
      'title: unknown_key',
      '__proto__: unknown_key',
    ]);
  });

  it('refuses text that is malformed, too long or too deep', () => {
    for (const text of [
      '',
      ',',
      'id,',
      'assignee(',
      'assignee()',
      'id)',
      'assignee.',
      '*(id)',
      'assignee(city)id',
      'id\\',
    ]) {
      expect(issuesOf(() => selecting(Task, text)))
        .withContext(text)
        .toEqual([': syntax']);
    }
    const tooMuch = ['id,'.repeat(700), `${'a.'.repeat(8)}a`, ['id']];
    expect(tooMuch.flatMap((text) => issuesOf(() => selecting(Task, text)))).toEqual([
      ': too_big',
      ': too_deep',
      ': invalid_type',
    ]);
    expect(write(modelOf({ a: { type: Number, name: 'Net (kg)' } }), 'Net \\(kg\\)', { a: 1 })).toEqual({
      'Net (kg)': 1,
    });
  });

  it('reaches into records, unions and flattened models, and keeps the tag', () => {
    const Cat = modelOf({ lives: Number, name: String });
    const Home = modelOf({
      pets: recordOf(taggedUnion('kind', { cat: Cat, human: Person })),
      owner: { type: Person, flatten: true },
    });
    const home = {
      pets: { a: { kind: 'cat', lives: 9, name: 'Tom' }, b: { kind: 'human', ...person } },
      owner: person,
    };
    expect(write(Home, 'city,pets.lives', home)).toEqual({
      pets: { a: { kind: 'cat', lives: 9 }, b: { kind: 'human' } },
      city: 'Oslo',
    });
  });

  it('does not let a client steer a hook that masks', () => {
    const Card = modelOf({
      isPrivate: Boolean,
      email: { type: String, afterSerialize: (email, { plain }) => (plain.isPrivate ? '***' : email) },
      owner: { type: Person, afterSerialize: (owner) => (owner.city === 'Oslo' ? {} : owner) },
    });
    const card = { isPrivate: true, email: 'a@x', owner: person };
    expect([write(Card, 'email', card), write(Card, 'email,isPrivate', card)]).toEqual([
      {},
      { isPrivate: true, email: '***' },
    ]);
    expect(issuesOf(() => selecting(Card, 'owner.full_name'))).toEqual(['owner.full_name: unknown_key']);
  });

  it('requires only what it names, in both directions', () => {
    const mapper = selecting(Task, 'id,assignee.city');
    const sparse = { id: 1, assignee: { city: 'Oslo' } };
    expect(mapper.serialize(sparse)).toEqual(sparse);
    expect(mapper.decode(JSON.stringify(sparse)).assignee).toBeInstanceOf(Person);
    expect(issuesOf(() => mapper.deserialize({ assignee: {} }))).toEqual(['id: missing', 'assignee.city: missing']);
  });

  it('has only its own columns, elements and schema', async () => {
    const fields = 'id,assignee.city';
    const text = selecting([Task], fields).encode([task], csv());
    expect(text.trim().split(/\r?\n/)).toEqual(['id,assignee.city', '1,Oslo']);
    let streamed = '';
    for await (const chunk of selecting(Task, fields).encodeStream([task], csv())) streamed += chunk;
    expect(streamed).toBe(text);
    expect(selecting([Task], fields).decode(text, csv())[0].assignee.city).toBe('Oslo');
    expect(selecting(Task, fields).encode(task, xml({ root: 'task' }))).toContain(
      '<task><id>1</id><assignee><city>Oslo</city></assignee></task>',
    );
    const { $defs } = toJsonSchema(selecting(Task, 'assignee.city,watchers.full_name'));
    expect(Object.values($defs).map(({ required }) => required)).toEqual([
      ['assignee', 'watchers'],
      ['city'],
      ['full_name'],
    ]);
  });

  it('leaves cells blank where a row has none of what is selected', () => {
    const Note = modelOf({ id: Number, text: { type: String, optional: true } });
    const Box = modelOf({ id: Number, note: { type: Note, nullable: true } });
    expect(selecting([Note], 'text').encode([{ id: 1 }, { id: 2, text: 'a' }], csv())).toBe('text\r\n""\r\na\r\n');
    expect(selecting([Box], 'id,note.text').encode([{ id: 1, note: { id: 2 } }], csv())).toMatch(
      /^id,.*note.text\r\n1,+\r\n$/,
    );
  });

  it('is refused for a patch, and for a mapper that has one', () => {
    expect(refusalOf(() => selecting(Task, 'id').patch({ ...task }, { id: 2 }))).toContain('without a selection');
    expect(refusalOf(() => select(selecting(Task, 'id'), '*'))).toContain('no selection yet');
  });
});
