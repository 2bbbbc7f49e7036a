import 'reflect-metadata';
import { Controller, Get, Patch, Post } from '@nestjs/common';
import { ApiProperty, ApiPropertyOptional, DocumentBuilder, OmitType, SwaggerModule } from '@nestjs/swagger';
import { Exclude, Expose, instanceToPlain, plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Field, InvalidArgumentError, SerializerFactory, toJsonSchema, type Class } from 'wireform';
import { csv } from 'wireform/csv';
import { modelOf } from 'wireform/migrate';
import { Deserialize, Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp } from '../../nestjs/src/testing/app.js';
import { issuesOf, serializer, throughModel, throughPipe } from './testing/pipe.js';

const mapperOf = <T extends object>(dto: Class<T>, context = {}) => serializer.mapper(modelOf(dto), null, context);

async function expectAgreement(dto: Class<object>, accepted: object[], refused: object[]) {
  for (const body of [...accepted, ...refused]) {
    const [expected, context] = [await throughPipe(dto, body), JSON.stringify(body)];
    expect(!!expected).withContext(context).toBe(accepted.includes(body));
    expect(throughModel(dto, body)).withContext(context).toEqual(expected);
  }
}

function Repeats(other: string) {
  const validate = (value: unknown, { object }: v.ValidationArguments) => value === object[other];
  return v.ValidateBy({
    name: 'repeats',
    validator: { validate, defaultMessage: () => `$property must repeat ${other}` },
  });
}

class Address {
  @v.IsString() @v.MinLength(2) city: string;
}

class Signup {
  @ApiProperty({ description: 'Where we write to.', example: 'ada@example.com' }) @v.IsEmail() emailAddress: string;
  @ApiPropertyOptional({ deprecated: true, format: 'int32' }) @v.IsOptional() @v.IsInt() @v.Min(18) age?: number;
  @Repeats('password') @Exclude({ toPlainOnly: true }) again: string;
  @v.Length(3, 9) @Exclude({ toPlainOnly: true }) password: string;
  @v.IsOptional() @v.ValidateNested() @Type(() => Address) address?: Address;
  role = 'user';
}

const signup = { emailAddress: 'ada@example.com', password: 'abc', again: 'abc' };

describe('modelOf, when reading,', () => {
  it('gives an instance with only the validated properties', async () => {
    const read = mapperOf(Signup).deserialize({ ...signup, role: 'admin', address: { city: 'Bath', x: 1 } });
    expect(read).toBeInstanceOf(Signup);
    expect(read.address).toEqual(plainToInstance(Address, { city: 'Bath' }));
    expect('role' in read).toBe(false);
  });

  it('leaves the class untouched, and no model', () => {
    class Fresh {
      @v.IsString() name: string;
    }
    const keys = () =>
      [Fresh, Fresh.prototype].flatMap((owner) => [...Reflect.ownKeys(owner), ...Reflect.getMetadataKeys(owner)]);
    const before = keys();
    const read = mapperOf(Fresh).deserialize({ name: 'a' });
    expect(mapperOf(Fresh).serialize(read)).toEqual({ name: 'a' });
    expect(keys()).toEqual(before);
    expect(() => serializer.serialize(read)).toThrowError(/Fresh/);
  });

  it("reports a validator's name and message at the wire's path", () => {
    const registry = SerializerFactory({}, { formats: { snake: { naming: 'snake_case' } } });
    const read = (body: object) => () => registry.mapper(modelOf(Signup), 'snake').deserialize(body);
    const body = { email_address: 'x', password: 'abc', again: 'abd' };
    expect(issuesOf(read({ ...body, age: 3, address: { city: 'B' } })).sort()).toEqual([
      'isEmail at email_address',
      'minLength at address.city',
      'too_small at age',
    ]);
    expect(read(body)).toThrowError('email_address: emailAddress must be an email');
    expect(read({ ...body, email_address: 'a@example.com' })).toThrowError('again: again must repeat password');
  });

  it('never quotes the input, whatever a message says', () => {
    class Inner {
      @v.IsEmail({}, { message: '$value is no email' }) a: string;
      @v.IsEmail({}, { message: ({ value }) => `${value} is no email` }) b: string;
    }
    class Outer {
      @v.ValidateIf(() => true) @v.ValidateNested() @Type(() => Inner) inner: Inner;
    }
    const inner = { a: 'hunter2', b: 'hunter2' };
    expect(() => mapperOf(Inner).deserialize(inner)).toThrowError(
      'a: the value is no email\nb: The value is not valid.',
    );
    expect(() => mapperOf(Outer).deserialize({ inner })).toThrowError(
      /^inner.a: the value .*\ninner.b: The value is not valid.$/,
    );
  });

  it('follows classes that hold each other, and lists of lists', async () => {
    class Folder {
      @v.IsString() name: string;
      @v.IsOptional() @v.ValidateNested({ each: true }) @Type(() => Link) links?: object[][];
    }
    class Link {
      @v.ValidateNested() @Type((_unused) => Folder) to: Folder;
    }
    const around = (name: unknown) => ({ name: 'a', links: [[{ to: { name: 'b', links: [{ to: { name } }] } }]] });
    await expectAgreement(Folder, [around('c')], [around(1)]);
  });

  it('builds sets, maps, and the class that a @Type picks from the data', async () => {
    class Other {
      @v.IsInt() n: number;
    }
    class Holder {
      @v.IsOptional() @v.ValidateNested({ each: true }) @Type(() => Address) set: Set<Address>;
      @v.IsOptional() @v.ValidateNested({ each: true }) @Type(() => Address) map: Map<string, Address>;
      @v.ValidateNested() @Type((help) => (help!.object.kind ? Other : Address)) picked: object;
    }
    const [good, bad] = [{ city: 'Bath', x: 1 }, { city: 'B' }];
    await expectAgreement(
      Holder,
      [
        { set: [good], map: { a: good }, picked: good },
        { kind: 1, picked: { n: 1 } },
      ],
      [{ set: [bad] }, { map: { a: bad } }, { kind: 1, picked: good }],
    );
  });

  it('validates what a getter computes', async () => {
    class Range {
      @v.IsInt() from: number;
      @v.IsInt() to: number;
      @v.Max(5) get width() {
        return this.to - this.from;
      }
    }
    await expectAgreement(Range, [{ from: 1, to: 2, width: 9 }], [{ from: 1, to: 9 }]);
  });

  it("keeps a parent's validators only where class-validator does", async () => {
    class Child extends Address {
      @v.MaxLength(3) declare city: string;
    }
    await expectAgreement(Child, [{ city: 'B' }], [{ city: 'Bath' }]);
  });

  it("never lets a viewer's groups set a grouped property", () => {
    class Profile {
      @Expose({ groups: ['admin'] }) @v.IsOptional() @v.IsString() note?: string;
    }
    const admin = mapperOf(Profile, { groups: ['admin'] });
    expect(admin.deserialize({ note: 'a' }).note).toBeUndefined();
    expect(admin.serialize({ note: 'a' })).toEqual({ note: 'a' });
    expect(mapperOf(Profile).serialize({ note: 'a' })).toEqual({});
  });

  it('reads a nested class that has been moved by its own declaration', () => {
    class Moved {
      @Field(String, { min: 2 }) code: string;
    }
    class Holder {
      @v.ValidateNested() @Type(() => Moved) moved: Moved;
    }
    expect(mapperOf(Holder).deserialize({ moved: { code: 'ab' } }).moved.code).toBe('ab');
    expect(issuesOf(() => mapperOf(Holder).deserialize({ moved: { code: 'a' } }))).toEqual(['too_small at moved.code']);
  });

  it('reads and writes an encoding', () => {
    class Line {
      @v.IsString() sku: string;
      @v.IsInt() @v.Min(1) count: number;
      @Type(() => Date) @v.IsDate() at: Date;
    }
    const lines = serializer.mapper([modelOf(Line)]);
    const text = 'sku,count,at\r\n007,2,2024-01-31T00:00:00.000Z\r\n';
    const read = lines.decode(text, csv());
    expect(read).toEqual([plainToInstance(Line, { sku: '007', count: 2, at: '2024-01-31' })]);
    expect(lines.encode(read, csv())).toBe(text);
  });
});

describe('modelOf, with a part of a body,', () => {
  class Note {
    @Transform(({ value }) => value.trim()) @v.MinLength(2) title = 'draft';
    @v.ValidateIf((note) => note.title !== 'draft') @v.ValidateNested() @Type(() => Address) place?: Address;
  }

  it('checks under partial what was sent, by every kind of validator', () => {
    const partial = mapperOf(Signup).partial();
    expect(partial.deserialize({ age: 20 })).toEqual({ age: 20 });
    expect(issuesOf(() => partial.deserialize({ emailAddress: 'x' }))).toEqual(['isEmail at emailAddress']);
    expect(issuesOf(() => partial.deserialize({ password: 'abc', again: 'x' }))).toEqual(['repeats at again']);
    expect(issuesOf(() => mapperOf(Note).partial().deserialize({ title: ' a ' }))).toEqual(['minLength at title']);
  });

  it('checks a patch on its result, and applies all of it or none', () => {
    const user = Object.assign(new Signup(), signup);
    expect(issuesOf(() => mapperOf(Signup).patch(user, { age: 20, password: 'xyz' }))).toEqual(['repeats at again']);
    expect([user.age, user.password]).toEqual([undefined, 'abc']);
    mapperOf(Signup).patch(user, { password: 'xyz', again: 'xyz' });
    expect([user.password, user.role]).toEqual(['xyz', 'user']);
  });

  it('strips nothing from what the target of a patch already holds', () => {
    const note = Object.assign(new Note(), { place: Object.assign(new Address(), { city: 'Bath', id: 7 }) });
    mapperOf(Note).patch(note, { title: ' final ' });
    expect([note.title, note.place.id]).toEqual(['final', 7]);
  });
});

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
    expect(ours).toEqual(JSON.parse(JSON.stringify(instanceToPlain(owner))));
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
});

describe('modelOf, in a schema,', () => {
  it("states types, bounds, and what @ApiProperty says, through Nest's mapped types too", () => {
    class Login extends OmitType(Signup, ['again', 'address']) {}
    const schema = toJsonSchema(mapperOf(Login), { io: 'input' });
    expect((schema.$defs?.['Login'] ?? schema) as object).toEqual(
      jasmine.objectContaining({
        required: ['emailAddress', 'password'],
        properties: {
          emailAddress: {
            type: 'string',
            format: 'email',
            description: 'Where we write to.',
            examples: ['ada@example.com'],
          },
          age: { anyOf: [{ type: 'integer', format: 'int32', minimum: 18 }, { type: 'null' }], deprecated: true },
          password: { type: 'string', minLength: 3, maxLength: 9 },
        },
      }),
    );
  });
});

describe('modelOf refuses by name', () => {
  const expectRefusal = (call: () => unknown, message: RegExp) =>
    expect(call).toThrowError(InvalidArgumentError, message);

  @v.ValidatorConstraint()
  class IsFree {
    async validate() {
      return true;
    }
  }
  class Unique {
    @v.Validate(IsFree) name: string;
  }

  it('an async validator, as a class or inline, however deep it lies', () => {
    class Inline {
      @v.ValidateBy({ name: 'exists', validator: { validate: () => Promise.reject(new Error()) } }) id: string;
    }
    class Holder {
      @v.ValidateIf(() => true) @v.ValidateNested() @Type(() => Unique) held: Unique;
    }
    expectRefusal(() => modelOf(Unique), /^Unique.name has the async validator 'IsFree'/);
    expectRefusal(() => modelOf(Inline), /^Inline.id has the async validator 'exists'/);
    expectRefusal(() => mapperOf(Holder).deserialize({}), /^Unique.name has the async validator/);
  });

  it('a validator that turns out to return a promise, and does not take that for a yes', () => {
    @v.ValidatorConstraint()
    class Later {
      validate() {
        return Promise.resolve(false);
      }
    }
    class Late {
      @v.Validate(Later) name: string;
    }
    expectRefusal(() => mapperOf(Late).deserialize({ name: 'a' }), /^Late.name has the async validator/);
  });

  it('an async transform', () => {
    class Slow {
      @Transform(async ({ value }) => value) @v.Allow() name: string;
    }
    expectRefusal(() => mapperOf(Slow).deserialize({}), /^Slow.name has an async @Transform/);
  });

  it('@ValidateNested without @Type', () => {
    class Untyped {
      @v.ValidateNested() address: Address;
    }
    expectRefusal(() => mapperOf(Untyped).deserialize({}), /^Untyped.address has @ValidateNested, but no class/);
  });

  it('a model whose checks class-transformer would skip', () => {
    class Moved {
      @Field(String) code: string;
    }
    class Holder {
      @v.ValidateIf(() => true) @v.ValidateNested() @Type(() => Moved) moved: Moved;
    }
    expectRefusal(() => mapperOf(Holder).deserialize({}), /^Holder.moved holds the model Moved/);
  });

  it('a class without decorators, and what is no class', () => {
    expectRefusal(() => modelOf(class Bare {}), /^Bare has no property with a validator/);
    expectRefusal(() => modelOf(undefined as never), /circular import/);
  });

  describeApp('at start-up', null, (app) => {
    it('a nested class that it cannot read', async () => {
      class Holder {
        @v.ValidateNested() @Type(() => Unique) held: Unique;
      }
      @Controller()
      class Routes {
        @Post() create(@Deserialize(modelOf(Holder)) _holder: Holder) {}
      }
      const starting = app.start({ imports: [SerializerModule.forRoot()], controllers: [Routes] });
      await expectAsync(starting).toBeRejectedWithError(/Unique.name has the async validator/);
    });
  });
});

class Search {
  @Type(() => Number) @v.IsInt() @v.Max(50) limit: number = 10;
  @v.IsOptional() @Transform(({ value }) => value.split(',')) @v.IsString({ each: true }) tags?: string[];
}

@Controller()
class SignupController {
  @Post() @Serialize(modelOf(Signup)) create(@Deserialize(modelOf(Signup)) body: Signup) {
    return { ...body, hash: 'secret' };
  }
  @Patch() @Serialize(modelOf(Signup)) update(
    @Deserialize(modelOf(Signup), { patch: true }) patch: (to: Signup) => Signup,
  ) {
    return patch(Object.assign(new Signup(), signup));
  }
  @Get() search(@Deserialize(modelOf(Search), { from: 'query' }) search: Search) {
    return search;
  }
}

describeApp(
  'modelOf in NestJS',
  () => ({ imports: [SerializerModule.forRoot()], controllers: [SignupController] }),
  (app) => {
    it('reads a body, a patch and a query, and filters the answer', async () => {
      expect((await app.post('/', signup)).body).toEqual({ emailAddress: 'ada@example.com' });
      expect((await app.post('/', { ...signup, again: 'x' })).status).toBe(400);
      expect((await app.send('PATCH', '/', { age: 20 })).body).toEqual({ emailAddress: 'ada@example.com', age: 20 });
      expect((await app.get('/?tags=a,b')).body).toEqual({ limit: 10, tags: ['a', 'b'] });
      expect((await app.get('/?limit=20')).body).toEqual({ limit: 20 });
      expect((await app.get('/?limit=51')).status).toBe(400);
    });

    it('documents the request and the response', () => {
      const { post } = SwaggerModule.createDocument(app.nest, new DocumentBuilder().build()).paths['/'];
      const document = JSON.stringify(SwaggerModule.createDocument(app.nest, new DocumentBuilder().build()).components);
      expect(post!.requestBody).toBeDefined();
      expect(JSON.stringify(post) + document).toContain('Where we write to.');
    });
  },
);
