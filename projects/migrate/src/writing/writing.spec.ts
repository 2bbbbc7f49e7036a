import 'reflect-metadata';
import { ApiProperty } from '@nestjs/swagger';
import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { issuesOf, mapperOf } from '../testing/pipe.js';
import { Address } from '../testing/signup.js';

const asBefore = (instance: object, options = {}) => JSON.parse(JSON.stringify(instanceToPlain(instance, options)));

describe('modelOf, when writing,', () => {
  class Cat {
    @Expose() lives: number;
  }
  class Dog {
    @Expose() tricks: string[];
  }
  const subTypes = [
    { name: 'cat', value: Cat },
    { name: 'dog', value: Dog },
  ];

  class Owner {
    @Expose({ name: 'first_name' }) first: string;
    @ApiProperty() born: Date;
    @Expose() nickname: string;
    @Expose({ since: 2 }) @Transform(({ value }) => value.slice(-2), { toPlainOnly: true }) card: string;
    @Expose() @Transform(({ obj }) => obj.first.length) size: number;
    @Type(() => Object, { discriminator: { property: 'kind', subTypes } }) pets: (Cat | Dog)[];
    @Type(() => Address) @Transform(({ value }) => value) home: Address;
    @ApiProperty({ type: () => [Address] }) offices: Address[];
    @Exclude() @v.IsString() hash: string;
    @Expose() get initial() {
      return this.first[0];
    }
    @Expose() greeting() {
      return `Hello, ${this.first}`;
    }
  }

  const row = { first: 'Ada', born: new Date(0), nickname: null, card: '1234', hash: 'secret' };
  const written = {
    first_name: 'Ada',
    born: '1970-01-01T00:00:00.000Z',
    nickname: null,
    card: '34',
    size: 3,
    initial: 'A',
    greeting: 'Hello, Ada',
  };

  it('writes an instance as class-transformer does', () => {
    const owner = Object.assign(new Owner(), row, { pets: [plainToInstance(Cat, { lives: 9 })] });
    const ours = mapperOf(Owner).serialize(owner);
    expect(ours).toEqual({ ...written, pets: [{ kind: 'cat', lives: 9 }] });
    expect(ours).toEqual(asBefore(owner));
  });

  it('filters a plain row at every depth, also behind a transform', () => {
    const address = { city: 'Bath', code: 'secret' };
    const pets = [{ kind: 'dog', tricks: ['sit'], chip: 'secret' }];
    expect(
      mapperOf(Owner).serialize({ ...row, token: 'secret', pets, home: address, offices: [address] } as never),
    ).toEqual({
      ...written,
      pets: [{ kind: 'dog', tricks: ['sit'] }],
      home: { city: 'Bath' },
      offices: [{ city: 'Bath' }],
    });
  });

  it("follows the viewer's version, and masks whatever hooks are skipped", () => {
    expect(mapperOf(Owner, { version: '1' }).serialize(row as never)['card']).toBeUndefined();
    expect(mapperOf(Owner, { skipHooks: true }).serialize(row as never)['card']).toBe('34');
  });

  it('writes only what is exposed of a class that is excluded', () => {
    @Exclude()
    class Closed {
      @Expose() id = 1;
      @v.IsString() name = 'secret';
    }
    expect(mapperOf(Closed).serialize(new Closed())).toEqual({ id: 1 });
  });

  it('keeps hidden what a subclass hides, where the parent is named', () => {
    class Member {
      @Expose() id = 1;
      @Expose() email = 'ada@example.com';
    }
    class Anonymous extends Member {
      @Exclude() declare email: string;
    }
    class Grouped extends Member {
      @Expose({ groups: ['admin'] }) declare email: string;
    }
    class Team {
      @ApiProperty({ type: [Member] }) members = [new Member(), new Anonymous(), new Grouped()];
    }
    const [whole, part] = [{ ...new Member() }, { id: 1 }];
    expect(mapperOf(Team).serialize(new Team())).toEqual({ members: [whole, part, part] });
    for (const viewer of [{}, { groups: ['admin'] }]) {
      expect(mapperOf(Team, viewer).serialize(new Team())).toEqual(asBefore(new Team(), viewer));
    }
  });

  it("converts a database's values as @Type does, and leaves text where there is none", () => {
    class Id {
      toString = () => 'id-1';
    }
    class Row {
      @Type(() => String) id: Id;
      @Type(() => Id) parent: Id;
      @Type(() => Number) prices: number[];
      @Type(() => Boolean) isPaid: boolean;
      @Type(() => Date) paidAt: Date;
      @ApiProperty() dueOn: Date;
      @Expose() @Transform(({ value }) => value ?? 'none') note: string;
    }
    const stored = {
      id: new Id(),
      parent: 'id-0',
      prices: ['9.50'],
      isPaid: 1,
      paidAt: 0,
      dueOn: '2024-01-31',
      note: null,
    };
    const expected = {
      ...stored,
      id: 'id-1',
      prices: [9.5],
      isPaid: true,
      paidAt: '1970-01-01T00:00:00.000Z',
      note: 'none',
    };
    expect(asBefore(Object.assign(new Row(), stored))).toEqual(expected);
    expect(mapperOf(Row).serialize(stored as never)).toEqual(expected);
    expect(JSON.parse(mapperOf(Row).encode(stored as never) as string)).toEqual(expected);
  });

  it('reports a value that contradicts its decorators', () => {
    class Total {
      @v.IsNumber() sum: number;
      @ApiProperty() label: string;
    }
    const write = () => mapperOf(Total).serialize({ sum: '1', label: null } as never);
    expect(issuesOf(write).sort()).toEqual(['invalid_type at label', 'invalid_type at sum']);
  });

  it('needs no instance, so its constructor may need arguments', () => {
    class View {
      @ApiProperty() name: string;
      constructor(row: { name: string }) {
        this.name = row.name;
      }
    }
    expect(mapperOf(View).serialize(new View({ name: 'Ada' }))).toEqual({ name: 'Ada' });
    expect(() => mapperOf(View).deserialize({})).toThrowError(/^View cannot be read: its constructor threw/);
  });
});
