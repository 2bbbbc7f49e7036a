import 'reflect-metadata';
import { ApiProperty, OmitType } from '@nestjs/swagger';
import { Expose, plainToInstance, Transform, Type } from 'class-transformer';
import * as v from 'class-validator';
import { Field, SerializerFactory, toJsonSchema, type Class } from 'wireform';
import { csv } from 'wireform/csv';
import { modelOf } from 'wireform/migrate';
import { issuesOf, mapperOf, serializer, throughModel, throughPipe } from './testing/pipe.js';
import { Address, Signup, signup } from './testing/signup.js';

async function expectAgreement(dto: Class<object>, accepted: object[], refused: object[]) {
  for (const body of [...accepted, ...refused]) {
    const [expected, context] = [await throughPipe(dto, body), JSON.stringify(body)];
    expect(!!expected).withContext(context).toBe(accepted.includes(body));
    expect(throughModel(dto, body)).withContext(context).toEqual(expected);
  }
}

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

  it("keeps the application's own message where a value is missing or of the wrong type", () => {
    class Worded {
      @v.IsString({ message: 'name.type' }) @v.IsNotEmpty({ message: 'name.empty' }) name: string;
      @v.IsOptional() @v.IsIn(['a'], { each: true, message: 'No such $property.' }) @v.IsArray() tags?: string[];
      @Transform(({ value }) => value) @v.IsInt({ message: 'age.type' }) age: number;
    }
    for (const jit of [true, false]) {
      const mapper = SerializerFactory({}, { jit }).mapper(modelOf(Worded));
      const read = (body: object) => () => mapper.deserialize(body);
      expect(read({})).toThrowError('name: name.empty\nage: age.type');
      expect(issuesOf(read({ age: 1 }))).toEqual(['missing at name']);
      expect(read({ age: 1, name: null })).toThrowError('name: name.empty');
      expect(read({ age: 1, name: 5, tags: ['b'] })).toThrowError('name: name.type\ntags[0]: No such tags.');
      expect(mapper.partial().deserialize({})).toEqual({});
      expect(JSON.stringify(toJsonSchema(mapper, { io: 'input' }))).toContain('"required":["name","age"]');
    }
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

describe('modelOf, in a schema,', () => {
  it('gives a transformed property the scalar type that @ApiProperty does, and else leaves it open', () => {
    const trim = Transform(({ value }) => value?.trim());
    class Trimmed {
      @ApiProperty() @trim @v.IsString() name: string;
      @ApiProperty() @trim @v.IsOptional() note?: string;
      @trim @v.IsString() other: string;
    }
    for (const io of ['input', 'output'] as const) {
      const schema = toJsonSchema(mapperOf(Trimmed), { io });
      expect((schema.$defs?.['Trimmed'] ?? schema)['properties']).toEqual({
        name: { type: 'string' },
        note: { anyOf: [{ type: 'string' }, { type: 'null' }] },
        other: {},
      });
    }
  });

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
