import { describeOnBothEngines } from '../../test/testing/engines.js';
import { modelOf, User, userRow } from '../../test/testing/models.js';
import { EnvelopeSerializer } from '../../test/testing/serializers.js';

describeOnBothEngines('A DataMapper in a model that a serializer wraps', (registry) => {
  function write(serialize, row) {
    const spy = jasmine.createSpy().and.callFake((value) => serialize(value, serializer));
    const Post = modelOf({ settings: { type: { serialize: spy, deserialize: Object } }, author: User });
    const serializer = registry({ envelope: new EnvelopeSerializer([Post]) });
    const { data } = serializer.mapper(Post).serialize(row);
    expect(spy).toHaveBeenCalledTimes(1);
    return data.settings;
  }
  const settings = { theme: 'dark' };

  it('may return the object that it was given, alone or in a wrapper', () => {
    expect(write((value) => value, { settings })).toEqual(settings);
    expect(write((value) => ({ value }), { settings })).toEqual({ value: settings });
  });

  it('may hand that object to the registry', () => {
    expect(write((value, serializer) => serializer.encode(value), { settings })).toBe('{"theme":"dark"}');
  });

  it('leaves a row in that object its declared type', () => {
    const author = userRow();
    expect(write((value) => value, { settings: { owner: author }, author })).toEqual({ owner: { name: 'Ada' } });
  });
});
