import { defineModel, enumOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';

const CODE = ['"+(1+1)+"', "'+(1+1)+'", '`${1+1}`', '\\', '*/', '\n//', '\u2028', '$0', '$&', '\ud800'];

describeOnBothEngines('Text that looks like code', (registry) => {
  for (const text of CODE) {
    it(`stays text as a class name, property, key and enum value: ${JSON.stringify(text)}`, () => {
      const Model = defineModel(class {}, { name: text, fields: { [text]: enumOf([text]) } });
      const mapper = registry().mapper(Model);
      const data = { [text]: text };

      expect({ ...mapper.deserialize(data) }).toEqual(data);
      expect(mapper.serialize(data)).toEqual(data);
      expect(mapper.encode(data)).toBe(JSON.stringify(data));
      expect(issuesOf(() => mapper.deserialize({ [text]: '2' }))).toEqual([`${text}: invalid_value`]);
    });
  }
});
