import 'reflect-metadata';
import * as old from 'class-transformer';
import * as v from 'class-validator';
import { Exclude, Field, InvalidArgumentError, Serializable, SerializerFactory } from 'wireform';
import { ClassTransformerSerializer, modelOf } from 'wireform/migrate';
import { mapperOf, serializer } from './testing/pipe.js';

const expectRefusal = (call: () => unknown, message: RegExp) =>
  expect(call).toThrowError(InvalidArgumentError, message);
const Text = (): PropertyDecorator => (prototype, name) => {
  for (const decorate of [v.IsOptional(), v.IsString()]) decorate(prototype, name);
};

describe("modelOf a class that has wireform's decorators too", () => {
  class Account {
    @Text() @Field(String) name?: string;
    @Text() @Field(String, { only: 'response' }) id?: string;
    @Text() @Field(String, { only: 'request' }) password?: string;
    @Text() @Field(String, { groups: ['admin'] }) email?: string;
    @Text() @Field(String, { since: '2' }) handle?: string;
    @Text() @Field(String, { when: (_, { context }) => !!context.isOwner }) phone?: string;
    @Text() @Field(String, { formats: { public: { exclude: true } } }) city?: string;
    @Text() @Exclude() hash?: string;
  }
  const ALL = { name: 'a', id: 'b', password: 'c', email: 'd', handle: 'e', phone: 'f', city: 'g', hash: 'h' };
  const keysOf = (value) => Object.keys(JSON.parse(JSON.stringify(value))).sort();

  for (const format of [null, 'public']) {
    for (const view of [{ version: '1' }, { version: '2', groups: ['admin'], isOwner: true }]) {
      it(`sends and sets what the model would, in the format ${format} and the view ${JSON.stringify(view)}`, () => {
        const [derived, model] = [modelOf(Account), Account].map((type) => ({
          sent: keysOf(serializer.mapper(type, format, view).serialize(ALL)),
          set: keysOf(serializer.mapper(type, format, { ...view, request: true }).deserialize(ALL)),
          patched: keysOf(serializer.mapper(type, format, { ...view, request: true }).patch(new Account(), ALL)),
        }));
        expect(derived).toEqual(model);
        expect(Object.values(derived).flat()).not.toContain('hash');
      });
    }
  }

  it('guards it as a nested class, and refuses it where class-transformer would build it', () => {
    class Typed {
      @v.ValidateNested() @old.Type(() => Account) account: Account;
    }
    class Conditional {
      @v.ValidateIf(() => true) @v.ValidateNested() @old.Type(() => Account) account: Account;
    }
    class Chosen {
      @v.Allow() @old.Type((help) => (help!.object.isPlain ? Object : Account)) account: object;
    }
    const read = (dto) => () => mapperOf(dto, { request: true }).deserialize({ account: ALL });
    expect(keysOf(read(Typed)()['account'])).toEqual(['city', 'handle', 'name', 'password', 'phone']);
    for (const dto of [Conditional, Chosen]) expectRefusal(read(dto), /^Account.id has only in its @Field/);
  });

  it('refuses a mask, a type that filters, and groups that the two libraries dispute', () => {
    class Masked {
      @Text() @Field(String, { afterSerialize: () => '***' }) card: string;
    }
    class Holder {
      @v.IsArray() @Field([Account]) accounts: Account[];
    }
    class Disputed {
      @old.Expose({ groups: ['staff'] }) @Field(String, { groups: ['admin'] }) pay: string;
    }
    expectRefusal(() => mapperOf(Masked).serialize({ card: '1' }), /^Masked.card has afterSerialize/);
    expectRefusal(() => mapperOf(Holder).serialize({ accounts: [ALL] }), /^Holder.accounts has a type that filters/);
    expectRefusal(() => mapperOf(Holder).deserialize({ accounts: [ALL] }), /^Holder.accounts has a type that filters/);
    expectRefusal(() => mapperOf(Disputed).serialize({ pay: '1' }), /^Disputed.pay has groups/);
  });

  it('neither sends nor patches what a subclass guards', () => {
    class Member {
      @Text() name?: string = 'Ada';
      @Text() pay?: string = 'secret';
    }
    class Excluding extends Member {
      @Exclude() declare pay?: string;
    }
    class Grouping extends Member {
      @Field(String, { groups: ['admin'] }) declare pay?: string;
    }
    const mapper = mapperOf(Member);
    expect(mapper.serialize(new Excluding())).toEqual({ name: 'Ada' });
    expect(mapper.serialize(new Grouping())).toEqual({ name: 'Ada' });
    for (const member of [new Excluding(), new Grouping()])
      expect(mapper.patch(member, { pay: '9' }).pay).toBe('secret');
  });
});

describe("A model that is left with a decorator of class-transformer's", () => {
  const migrating = SerializerFactory({ unmoved: new ClassTransformerSerializer() });

  class Entity {
    @old.Exclude() hash = 'secret';
  }
  @Serializable({ expose: 'all' })
  class Open extends Entity {}

  class Login {
    @Field(String) @old.Exclude({ toPlainOnly: true }) password = 'secret';
  }

  it('is refused where it would send or take what that hides', () => {
    class Grouped {
      @Field(String) @old.Expose({ groups: ['admin'] }) email = 'secret';
    }
    for (const value of [new Open(), new Login(), new Grouped()]) {
      expectRefusal(() => migrating.serialize(value), /is hidden by a decorator of class-transformer's/);
    }
    expectRefusal(() => migrating.deserialize({ hash: 'a' }, Open), /^Open.hash is hidden/);
  });

  it('is refused inside modelOf, in any registry', () => {
    class Holder {
      @old.Type(() => Login) login = new Login();
    }
    expectRefusal(() => mapperOf(Holder).serialize(new Holder()), /^Login.password is hidden/);
  });

  it('passes where it guards the property itself, or is a request', () => {
    class Both {
      @Field(String) name = 'Ada';
      @Field(String, { groups: ['admin'] }) @old.Exclude() email = 'secret';
      @old.Exclude() hash = 'secret';
    }
    expect(migrating.serialize(new Both())).toEqual({ name: 'Ada' });
    expect(migrating.deserialize({ password: 'a' }, Login).password).toBe('a');
    expect(migrating.serialize(new Login(), null, { request: true })).toEqual({ password: 'secret' });
  });
});
