import { arrayMapperOf, createMapper, DateFormat, dateMapper, objectMapper } from 'wireform';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { refusalOf, User } from '../../test/testing/models.js';

const millis = dateMapper(DateFormat.UnixMillis);
const visit = objectMapper({ at: millis });

describe('composed DataMappers', () => {
  it('let null and missing keys pass, and leave their input alone', () => {
    const data = Object.freeze([{ at: 1 }, { at: null }, {}, null].map(Object.freeze));
    const value = [{ at: new Date(1) }, { at: null }, {}, null];
    expect(arrayMapperOf(visit).deserialize(data)).toEqual(value);
    expect(arrayMapperOf(visit).serialize(value)).toEqual(data);
  });

  it('report every issue at its full path', () => {
    const log = objectMapper({ visits: arrayMapperOf(visit) });
    expect(issuesOf(() => log.deserialize({ visits: [{ at: 'noon' }, { at: 1 }, []] }))).toEqual([
      'visits.0.at: invalid_type',
      'visits.2: invalid_type',
    ]);
    expect(issuesOf(() => log.serialize({ visits: {} }))).toEqual(['visits: invalid_type']);
  });

  it('keep what a custom mapper threw as the cause', () => {
    const json = createMapper({ serialize: JSON.stringify, deserialize: JSON.parse });
    const error = errorOf(() => arrayMapperOf(json).deserialize(['1', '{']));
    expect([error.issues[0].path, error.cause.name]).toEqual([[1], 'SyntaxError']);
  });

  it('treat __proto__ and constructor as data', () => {
    const text = '{"__proto__":{"a":1},"constructor":2}';
    expect(JSON.stringify(visit.deserialize(JSON.parse(text)))).toBe(text);
  });

  it("do not pass a model's hidden properties through", () => {
    expect(issuesOf(() => visit.serialize(new User()))).toEqual([': unsupported']);
  });

  it('hand a function one argument under map', () => {
    expect(['10', '10', '10'].map(createMapper({ serialize: String, deserialize: parseInt }).deserialize)).toEqual([
      10, 10, 10,
    ]);
  });

  it('refuse what is no mapper', () => {
    expect(refusalOf(() => createMapper({ serialize: String }))).toBe(
      'createMapper needs both serialize and deserialize.',
    );
    expect(refusalOf(() => objectMapper({ at: Date }))).toBe('at needs a DataMapper.');
    expect(refusalOf(() => arrayMapperOf(undefined))).toBe('arrayMapperOf needs a DataMapper.');
  });
});

describeOnBothEngines('a DataMapper as a type', (registry) => {
  it('may be an instance whose methods use this', () => {
    class Scale {
      factor = 100;
      serialize(value) {
        return value * this.factor;
      }
      deserialize(data) {
        return data / this.factor;
      }
    }
    const mapper = registry().mapper([new Scale()]);
    expect([mapper.serialize([2]), mapper.deserialize([200])]).toEqual([[200], [2]]);
  });

  it('has the models that it passes through filtered', () => {
    expect(
      registry()
        .mapper(visit)
        .serialize({ at: new Date(1), by: new User() }),
    ).toEqual({ at: 1, by: { name: 'Ada' } });
  });

  it('may not return nothing, which would be written as null or read as missing', () => {
    const forgetful = createMapper({ serialize() {}, deserialize() {} });
    const mapper = registry().mapper([forgetful]);
    for (const convert of [mapper.encode, mapper.deserialize, arrayMapperOf(forgetful).serialize]) {
      expect(errorOf(() => convert([1])).message).toBe('[0]: A DataMapper returned nothing.');
    }
  });
});
