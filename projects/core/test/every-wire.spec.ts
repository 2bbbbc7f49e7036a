import { AbstractSerializer, Field, Serializable } from 'wireform';
import { describeOnBothEngines, issuesOf } from './testing/engines.js';

@Serializable({ name: 'User' })
class User {
  @Field(Number, { only: 'response' }) id!: number;
  @Field(String) firstName!: string;
  @Field(Boolean) active!: boolean;
  @Field(String, { groups: ['admin'], optional: true }) email?: string;
  @Field(String, { only: 'request', optional: true }) password?: string;
}

class BooleanSerializer extends AbstractSerializer {
  types = [Boolean];
  formats = ['legacy-api'];
  override supportsSerialize = (data) => typeof data === 'boolean';
  override serialize = (data) => Number(data);
  override supportsDeserialize = (data) => data === 0 || data === 1;
  override deserialize = (data) => data === 1;
}

describeOnBothEngines('one model on every wire', (registry) => {
  const serializer = registry(
    { BooleanSerializer: new BooleanSerializer() },
    { formats: { 'legacy-api': { naming: 'PascalCase' } } },
  );
  const user = Object.assign(new User(), {
    id: 7,
    firstName: 'Ada',
    active: true,
    email: 'a@example.com',
    password: 'x',
  });

  it('writes the default format', () => {
    expect(serializer.serialize(user)).toEqual({ id: 7, firstName: 'Ada', active: true });
  });

  it('writes a legacy format', () => {
    expect(serializer.encode([user], 'legacy-api')).toBe('[{"Id":7,"FirstName":"Ada","Active":1}]');
  });

  it('shows a grouped field to its group', () => {
    expect(serializer.serialize(user, null, { groups: ['admin'] }).email).toBe('a@example.com');
  });

  it('reads a legacy body as an instance', () => {
    expect(serializer.deserialize({ Id: 7, FirstName: 'Ada', Active: 0 }, User, 'legacy-api')).toEqual(
      Object.assign(new User(), { id: 7, firstName: 'Ada', active: false }),
    );
  });

  it('lists what is wrong with a body', () => {
    expect(issuesOf(() => serializer.deserialize({ Id: '7', Active: 2 }, User, 'legacy-api'))).toEqual([
      'Id: invalid_type',
      'FirstName: missing',
      'Active: invalid_type',
    ]);
  });
});
