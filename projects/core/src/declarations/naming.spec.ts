import { recordOf } from 'wireform';
import { describeOnBothEngines } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

const PROPERTIES = ['firstName', 'htmlURL', 'XMLHttp', 'userIDs', 'line2Text', '_id', 'is_on', 'grünÄpfel'];

describeOnBothEngines('naming', (registry) => {
  for (const [naming, keys] of [
    ['camelCase', 'firstName htmlUrl xmlHttp userIds line2Text _id isOn grünÄpfel'],
    ['PascalCase', 'FirstName HtmlUrl XmlHttp UserIds Line2Text _Id IsOn GrünÄpfel'],
    ['snake_case', 'first_name html_url xml_http user_ids line2_text _id is_on grün_äpfel'],
    ['kebab-case', 'first-name html-url xml-http user-ids line2-text _id is-on grün-äpfel'],
    ['SCREAMING_SNAKE_CASE', 'FIRST_NAME HTML_URL XML_HTTP USER_IDS LINE2_TEXT _ID IS_ON GRÜN_ÄPFEL'],
    [(property) => `@${property}`, `@${PROPERTIES.join(' @')}`],
  ]) {
    it(`spells keys such as ${keys.split(' ')[0]}, and reads them back`, () => {
      const mapper = registry().mapper(modelOf(Object.fromEntries(PROPERTIES.map((key) => [key, Number])), { naming }));
      const row = Object.fromEntries(PROPERTIES.map((key, index) => [key, index]));
      expect(Object.keys(mapper.serialize(row)).join(' ')).toBe(keys);
      expect({ ...mapper.deserialize(mapper.serialize(row)) }).toEqual(row);
    });
  }

  const serializer = registry({}, { formats: { old: { naming: 'PascalCase' } } });

  it("ranks a field's name over its class's naming over the registry's", () => {
    const keyOf = (field, options) =>
      Object.keys(
        serializer.mapper(modelOf({ dueOn: { type: Number, ...field } }, options), 'old').serialize({ dueOn: 1 }),
      )[0];
    expect(keyOf({}, {})).toBe('DueOn');
    expect(keyOf({}, { naming: 'snake_case' })).toBe('due_on');
    expect(keyOf({}, { naming: 'snake_case', formats: { old: { naming: 'kebab-case' } } })).toBe('due-on');
    expect(keyOf({ name: 'deadLine' }, { naming: 'snake_case' })).toBe('deadLine');
  });

  it("does not pass from a class to the models in it, nor to a record's keys", () => {
    const Outer = modelOf({ byName: recordOf(modelOf({ dueOn: Number })) }, { naming: 'snake_case' });
    expect(serializer.mapper(Outer, 'old').serialize({ byName: { myKey: { dueOn: 1 } } })).toEqual({
      by_name: { myKey: { DueOn: 1 } },
    });
  });
});
