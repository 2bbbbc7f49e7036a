import 'reflect-metadata';
import { ApiProperty } from '@nestjs/swagger';
import { Exclude, Expose, instanceToPlain, Transform, Type, type ClassTransformOptions } from 'class-transformer';
import * as v from 'class-validator';
import { SerializerFactory, toJsonSchema } from 'wireform';
import { ClassTransformerSerializer, modelOf } from 'wireform/migrate';
import { issuesOf } from '../testing/pipe.js';

const asBefore = (instance: object, options = {}) => JSON.parse(JSON.stringify(instanceToPlain(instance, options)));

class Key {
  @Expose() label: string = 'laptop';
  @Exclude() token = 'secret';
}
const row = () => ({ label: 'laptop', token: 'secret' });

for (const jit of [true, false]) {
  const mapperOf = (dto, view = {}, options: ClassTransformOptions = {}, strict = false) =>
    SerializerFactory({ old: new ClassTransformerSerializer(options) }, { jit, strict }).mapper(
      modelOf(dto),
      null,
      view,
    );

  /** Both as data and as text, which the engines write in ways of their own. */
  function expectAsBefore(mapper, value: object, options = {}) {
    const expected = asBefore(value, options);
    expect(JSON.stringify(expected)).not.toContain('secret');
    expect(mapper.serialize(value)).toEqual(expected);
    expect(JSON.parse(mapper.encode(value))).toEqual(expected);
  }

  describe(`modelOf, with jit: ${jit}, and an instance of a subclass,`, () => {
    const DECORATORS: Record<string, PropertyDecorator> = {
      '@Exclude': Exclude(),
      '@Exclude({ toPlainOnly })': Exclude({ toPlainOnly: true }),
      groups: Expose({ groups: ['admin'] }),
      since: Expose({ since: 3 }),
      until: Expose({ until: 2 }),
      '@Transform': Transform(() => '***'),
      '@Transform for a group': Transform(() => '***', { groups: ['guest'] }),
    };

    for (const [name, decorate] of Object.entries(DECORATORS)) {
      for (const isLate of [false, true]) {
        it(`follows its ${name}, declared ${isLate ? 'after' : 'before'} the first use`, () => {
          class Member {
            @Expose() id: number = 1;
            @Expose() pay: string = 'secret';
          }
          const mapper = mapperOf(Member, { version: '2', groups: ['guest'] });
          if (isLate) mapper.serialize(new Member());
          class Child extends Member {}
          decorate(Child.prototype, 'pay');
          class Grandchild extends Child {}

          for (const value of [new Child(), new Grandchild()])
            expectAsBefore(mapper, value, { version: 2, groups: ['guest'] });
          expect(mapper.serialize(new Member())).toEqual({ id: 1, pay: 'secret' });
        });
      }
    }

    it('shows a field to the viewers that the subclass admits, and has it as optional in a schema', () => {
      class Member {
        @ApiProperty() pay: number = 5;
      }
      class Newer extends Member {
        @Expose({ since: 2, groups: ['admin'] }) declare pay: number;
      }
      expectAsBefore(mapperOf(Member, { version: '2', groups: ['admin'] }), new Newer(), { groups: ['admin'] });
      expect(JSON.stringify(toJsonSchema(mapperOf(Member), { io: 'output' }))).not.toContain('required');
      expect(() => mapperOf(Member, { version: 'latest', groups: true }).serialize(new Newer())).toThrowError(
        /version is malformed/,
      );
    });

    it("follows the subclass's own strategy", () => {
      @Expose()
      class Open {
        @Expose() id: number = 1;
        @v.IsString() note: string = 'secret';
      }
      @Exclude()
      class Closed extends Open {}
      class Unmarked extends Open {}
      expectAsBefore(mapperOf(Open), new Closed());
      expectAsBefore(mapperOf(Open, {}, { strategy: 'excludeAll' }), new Unmarked(), { strategy: 'excludeAll' });
    });

    it("filters rows by the subclass's own @Type, and refuses one that is unrelated", () => {
      class Badge {
        @Expose() code: string;
        @Expose() label: string;
      }
      class SealedBadge extends Badge {
        @Exclude() declare code: string;
      }
      class Member {
        @Type(() => Badge) badges: object[] = [{ code: 'secret', label: 'a' }];
      }
      class Sealed extends Member {
        @Type(() => SealedBadge) declare badges: object[];
      }
      class Other extends Member {
        @Type(() => Key) declare badges: object[];
      }
      expectAsBefore(mapperOf(Member), new Sealed());
      expect(() => mapperOf(Member).serialize(new Other())).toThrowError(/^Other.badges has a @Type that does not/);
    });

    it('does not patch what the subclass keeps from being set', () => {
      class Member {
        @v.IsString() name: string = 'Ada';
        @v.IsOptional() @v.IsString() role?: string = 'user';
      }
      const mapper = mapperOf(Member);
      expect(mapper.patch(new Member(), { role: 'admin' })['role']).toBe('admin');
      class Guest extends Member {
        @Exclude({ toClassOnly: true }) declare role?: string;
      }
      for (const role of ['admin', null]) {
        expect({ ...mapper.patch(new Guest(), { name: 'Lin', role }) }).toEqual({ name: 'Lin', role: 'user' });
      }
    });
  });

  describe(`modelOf, with jit: ${jit}, and rows under @Transform,`, () => {
    const VALUES: Record<string, () => unknown> = {
      'a map': () => new Map([['a', row()]]),
      'a set': () => new Set([row()]),
      'a map of lists': () => new Map([['a', [row()]]]),
      'a list of maps and sets': () => [new Map([['a', row()]]), new Set([row()])],
    };
    for (const [name, make] of Object.entries(VALUES)) {
      it(`filters those in ${name}`, () => {
        class Ring {
          @Type(() => Key) @Transform(({ value }) => value) keys: unknown = make();
        }
        expectAsBefore(mapperOf(Ring), new Ring());
      });
    }

    it('filters those of a map that becomes an object, whatever its keys', () => {
      class Ring {
        @Type(() => Key) @Transform(({ value }) => Object.fromEntries(value)) keys = new Map([['label', row()]]);
      }
      expectAsBefore(mapperOf(Ring), new Ring());
    });

    it('filters a row that becomes a map', () => {
      class Ring {
        @Type(() => Key) @Transform(({ value }) => new Map(Object.entries(value))) key: object = row();
      }
      expectAsBefore(mapperOf(Ring), new Ring());
    });

    it('gives a transform or a getter the getters of the class', () => {
      class Profile {
        @Exclude() flags = ['private'];
        @Expose() @Transform(({ value, obj }) => (obj.isPrivate ? null : value)) email: string = 'secret';
        @Expose() get contact() {
          return this.isPrivate ? 'none' : this.email;
        }
        get isPrivate() {
          return this.flags.includes('private');
        }
      }
      expect(mapperOf(Profile).serialize({ ...new Profile() })).toEqual(asBefore(new Profile()));
    });
  });

  describe(`modelOf, with jit: ${jit}, and the options of class-transformer,`, () => {
    class Page {
      @Expose() meta: object = { size: 1, _cursor: 'secret', parts: [new Set([{ _id: 'secret' }])] };
      @Expose() links: object[] = [{ _href: 'secret' }];
    }

    for (const options of [{ excludePrefixes: ['_'] }, { strategy: 'excludeAll' as const }]) {
      it(`hides in a plain object what ${JSON.stringify(options)} does`, () => {
        expectAsBefore(mapperOf(Page, {}, options), new Page(), options);
      });
    }

    it('follows their version and their masks, where the view names none', () => {
      class Card {
        @Expose({ since: 2 }) holder: string = 'secret';
        @Expose() @Transform(() => '***', { groups: ['public'] }) digits: string = 'secret';
      }
      const options = { version: 1, groups: ['public'] };
      expectAsBefore(mapperOf(Card, {}, options), new Card(), options);
      expect(mapperOf(Card, { version: '2' }, options).serialize(new Card())['holder']).toBe('secret');
    });

    it('filters a row by targetMaps', () => {
      class Ring {
        @Expose() key: object = row();
      }
      const options = { targetMaps: [{ target: Ring, properties: { key: Key } }] };
      expectAsBefore(mapperOf(Ring, {}, options), new Ring(), options);
    });

    it('converts the values of a map by @Type', () => {
      class Index {
        @Type(() => String) ids: Map<string, object> = new Map([['a', { ...row(), toString: () => 'id-1' }]]);
      }
      expectAsBefore(mapperOf(Index), new Index());
    });
  });

  describe(`modelOf, with jit: ${jit}, and an object for which no class is named,`, () => {
    class Album {
      @Expose() cover: Key | null | undefined | string;
      @Expose() keys: Key[];
      @Type(() => Object) settings: object;
      @v.IsOptional() @v.IsObject() labels: object;
    }
    const strict = mapperOf(Album, {}, {}, true);

    it('refuses it under strict', () => {
      expect(issuesOf(() => strict.serialize({ cover: row(), keys: [row()] })).sort()).toEqual([
        'unsupported at cover',
        'unsupported at keys.0',
      ]);
    });

    it('writes an instance by its class, and an object that is declared as one whole', () => {
      const album = Object.assign(new Album(), { keys: [new Key()], settings: { a: 1 }, labels: { b: {} } });
      expectAsBefore(strict, album);
    });
  });
}
