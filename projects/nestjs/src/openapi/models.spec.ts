import { Controller, Get, Patch, Post } from '@nestjs/common';
import { ApiProperty, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import { email, enumOf, Field, integer, intersectionOf, partialOf, pickOf, Serializable, uuid } from 'wireform';
import { Deserialize, Serialize, SerializerModule } from 'wireform/nestjs';
import { describeApp, issuesOf } from '../testing/app.js';

const Role = enumOf(['reader', 'editor'], { name: 'Role' });

class Address {
  @ApiProperty({ description: 'Where' }) @Field(String) city!: string;
  @Field(String, { optional: true }) zip?: string;
  @Field([String]) lines!: string[];
  @Field(String, { groups: ['admin'], optional: true }) gate?: string;
}

@Serializable({ description: 'Someone with an account' })
class Member {
  @Field(uuid, { only: 'response' }) id = '3f2504e0-4f89-41d3-9a0c-0305e82c3301';
  @Field(email, { description: 'For signing in', example: 'ada@example.com' }) email!: string;
  @Field(Role, { description: 'What they may do', deprecated: true }) role!: string;
  @ApiProperty({ description: 'In years' }) @Field(integer, { min: 18 }) age!: number;
}

class Shop {
  @Field(String) name!: string;
  @Field(Address, { flatten: true }) address!: Address;
}

class Ledger {
  @Field(BigInt, { max: 2n ** 64n }) cents!: bigint;
  @Field(Date, { min: new Date(0) }) at!: Date;
  @Field(enumOf(['open'], { name: 'Role' })) state!: string;
}

class Login extends pickOf(Member, ['email', 'age']) {}
const shop = () =>
  Object.assign(new Shop(), {
    name: 'a',
    address: Object.assign(new Address(), { city: 'Oslo', zip: '1', lines: [] }),
  });

// prettier-ignore
@Controller()
class Api {
  @Post('members') @Serialize(Member) join(@Deserialize(Member) member: Member) { return member; }
  @Get('members') members(@Deserialize(Member, { from: 'query' }) _search) {}
  @Post('login') login(@Deserialize(Login) _login) {}
  @Post('draft') draft(@Deserialize(partialOf(Login)) _draft) {}
  @Post('both') both(@Deserialize(intersectionOf(Login, Address)) _both) {}
  @Post('ledger') ledger(@Deserialize(Ledger) _ledger) {}
  @Get('shops') @Serialize(Shop) find(@Deserialize(Shop, { from: 'query' }) shop: Shop) { return shop; }
  @Get('shops/headers') @Serialize(Shop) byHeaders(@Deserialize(Shop, { from: 'headers' }) shop: Shop) { return shop; }
  @Patch('shops') @Serialize(Shop) change(@Deserialize(Shop, { patch: true }) patch) { return patch(shop()); }
}

let document;
const setup = () => ({
  imports: [SerializerModule.forRoot()],
  controllers: [Api],
  prepare(nest) {
    document = JSON.parse(JSON.stringify(SwaggerModule.createDocument(nest, new DocumentBuilder().build())));
  },
});
const resolved = ({ $ref }) => document.components.schemas[$ref.split('/').pop()];
const bodySchemaOf = (path: string, method = 'post') =>
  resolved(document.paths[path][method].requestBody.content['application/json'].schema);
const fits = (schema: object, data: unknown) =>
  new Ajv({ strict: false }).validate({ ...schema, components: document.components }, data);

describeApp('An OpenAPI document', setup, (app) => {
  it('has descriptions, examples, deprecation and the formats of text', () => {
    const { description, properties } = document.components.schemas.MemberResponse;
    expect(description).toBe('Someone with an account');
    expect(properties.id).toEqual({ type: 'string', format: 'uuid' });
    expect(properties.email).toEqual({
      type: 'string',
      format: 'email',
      description: 'For signing in',
      example: 'ada@example.com',
    });
    expect(document.paths['/members'].get.parameters.find(({ name }) => name === 'role')).toEqual(
      jasmine.objectContaining({ description: 'What they may do', deprecated: true }),
    );
  });

  it('has one schema for a named enum, under its name, and another for a namesake', () => {
    const { Role, MemberRequest, MemberResponse } = document.components.schemas;
    expect(Role).toEqual({ type: 'string', enum: ['reader', 'editor'] });
    const role = { allOf: [{ $ref: '#/components/schemas/Role' }], description: 'What they may do', deprecated: true };
    expect([MemberRequest.properties.role, MemberResponse.properties.role]).toEqual([role, role]);
    expect(resolved(bodySchemaOf('/ledger').properties.state).enum).toEqual(['open']);
  });

  it("has derived classes, with the notes of their sources' fields and @ApiProperty", () => {
    const [login, draft, both] = ['/login', '/draft', '/both'].map((path) => bodySchemaOf(path));
    expect([login.required, draft.required]).toEqual([['email', 'age'], undefined]);
    for (const { properties } of [login, draft, both]) {
      expect([properties.email.description, properties.age.description]).toEqual(['For signing in', 'In years']);
      expect(properties.role).toBeUndefined();
    }
    expect(both.properties.city.description).toBe('Where');
    expect(document.components.schemas.LoginRequest).toBe(login);
  });

  it("describes the params of a problem's issues", async () => {
    const { schema } = document.paths['/ledger'].post.responses[400].content['application/problem+json'];
    const { body } = await app.post('/ledger', { cents: String(2n ** 65n), at: '1969-01-01', state: 's3cret' });
    expect(body.issues.map(({ params }) => params)).toEqual([
      { limit: '18446744073709551616', measures: 'value' },
      { limit: '1970-01-01T00:00:00.000Z', measures: 'date' },
      { allowed: ['open'] },
    ]);
    expect(fits(schema, body)).toBe(true);
  });
});

describeApp('A flattened model', setup, (app) => {
  it('is read from a query and from headers, in the view', async () => {
    const expected = { name: 'a', city: 'Oslo', lines: ['x', 'y'] };
    expect((await app.get('/shops?name=a&city=Oslo&lines[]=x&lines[]=y&gate=1')).body).toEqual(expected);
    expect((await app.get('/shops/headers', { name: 'a', city: 'Oslo', lines: 'x, y' })).body).toEqual(expected);
    expect(issuesOf(await app.get('/shops?name=a'))).toEqual(['missing at city']);
  });

  it("has its fields among its parent's in the document, with their notes", () => {
    const { parameters } = document.paths['/shops'].get;
    expect(parameters.map(({ name }) => name)).toEqual(['name', 'city', 'zip', 'lines']);
    expect(document.components.schemas.ShopResponse.properties.city.description).toBe('Where');
  });

  it('has a patch whose schema agrees with the server', async () => {
    for (const [data, isValid] of [
      [{}, true],
      [{ zip: null }, true],
      [{ city: null }, false],
    ] as const) {
      const { status } = await app.send('PATCH', '/shops', data);
      expect([fits(bodySchemaOf('/shops', 'patch'), data), status === 200]).toEqual([isValid, isValid]);
    }
  });
});
