import { Controller, Get, Patch, Post } from '@nestjs/common';
import { ApiConsumes, ApiProperty, ApiPropertyOptional, DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Field, integer, nullable, recordOf, taggedUnion, tupleOf, unionOf } from 'wireform';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { TestApp } from '../testing/app.js';
import { rootModule } from '../testing/models.js';

/** A model of its own for each place, so that a note can only have come by that way. */
function noted() {
  class Noted {
    @ApiProperty({ description: 'Deep.' }) @Field(String) text!: string;
  }
  return Noted;
}

class Base {
  @ApiProperty({ description: 'Inherited.', format: 'int64' }) @Field(integer) id!: number;
}

// prettier-ignore
class Account extends Base {
  @ApiProperty({ description: 'Where we write.', example: 'ada@example.com', format: 'email', maxLength: 3 })
  @Field(String, { name: 'mail' }) email!: string;
  @ApiPropertyOptional({ deprecated: true, format: 'uuid' }) @Field([String], { name: ['old', 'keys'] }) keys!: string[];
  @ApiProperty({ description: 'A reference.' }) @Field(() => Account, { optional: true }) parent?: object;
  @ApiProperty({ format: 'date' }) @Field(Date) at!: Date;
  @Field(String) commented!: string;
  static _OPENAPI_METADATA_FACTORY() { return { commented: { description: 'From a comment.' } }; }
}

class Places {
  @Field([noted()]) list!: object[];
  @Field(recordOf(nullable(noted()))) record!: object;
  @Field(tupleOf(String, noted())) tuple!: object;
  @Field(nullable(unionOf(String, noted()))) union!: object;
  @Field(taggedUnion('kind', { a: noted(), b: noted() })) tagged!: object;
}

class Filter {
  @ApiProperty({ description: 'Whose.', deprecated: true }) @Field(String) owner!: string;
  @Field([String]) tags!: string[];
}

// prettier-ignore
@Controller()
class Accounts {
  @Patch() @Serialize(Account) update(@Deserialize(Account, { patch: true }) patch) { return patch; }
  @Get('places') @Serialize(Places) places() {}
  @Get(':id') find(
    @Deserialize(integer, { from: 'params', key: 'id' }) id,
    @Deserialize(Filter, { from: 'query' }) filter,
    @Deserialize(String, { from: 'headers', key: 'X-Trace', optional: true }) trace,
  ) { return [id, filter, trace]; }
  @Post('pair') pair(@Deserialize(String, { key: 'a' }) a, @Deserialize(Number, { key: 'b' }) b) { return [a, b]; }
  @Post('upload') @ApiConsumes('multipart/form-data') upload(@Deserialize(Filter) filter) { return filter; }
}

describe('The OpenAPI document', () => {
  async function documentOf(options = {}) {
    const app = new TestApp('Express');
    await app.start({ imports: [rootModule(options)], controllers: [Accounts] });
    const document = SwaggerModule.createDocument(app.nest, new DocumentBuilder().build());
    await app.nest.close();
    return JSON.parse(JSON.stringify(document));
  }

  it("has @ApiProperty's description, example, format and deprecation, under the wire's names in every view", async () => {
    const { schemas } = (await documentOf()).components;
    const { id, mail, old, parent, at, commented } = schemas.AccountResponse.properties;
    expect(mail).toEqual({
      type: 'string',
      description: 'Where we write.',
      example: 'ada@example.com',
      format: 'email',
    });
    expect(id).toEqual(jasmine.objectContaining({ description: 'Inherited.', format: 'int64' }));
    expect(old.properties.keys).toEqual({ type: 'array', items: { type: 'string', format: 'uuid' }, deprecated: true });
    expect(parent).toEqual({ allOf: [{ $ref: '#/components/schemas/AccountResponse' }], description: 'A reference.' });
    expect([at.format, commented.description]).toEqual(['date-time', 'From a comment.']);
    expect(schemas.AccountLegacyApiResponse.properties.Id.description).toBe('Inherited.');
    expect(schemas.AccountPatch.properties.mail.format).toBe('email');
  });

  it('has them in lists, records, tuples and unions', async () => {
    const { schemas } = (await documentOf()).components;
    const found = Object.keys(schemas).filter((name) => /^Noted\d*Response$/.test(name));
    expect(found.map((name) => schemas[name].properties.text.description)).toEqual(Array(6).fill('Deep.'));
  });

  it('lists single keys and headers as parameters', async () => {
    const { parameters } = (await documentOf()).paths['/{id}'].get;
    expect(parameters).toEqual(
      jasmine.arrayWithExactContents([
        { name: 'id', in: 'path', required: true, schema: jasmine.objectContaining({ type: 'integer' }) },
        jasmine.objectContaining({
          name: 'owner',
          in: 'query',
          required: true,
          description: 'Whose.',
          deprecated: true,
        }),
        jasmine.objectContaining({ name: 'tags', in: 'query', required: false }),
        { name: 'X-Trace', in: 'header', required: false, schema: { type: 'string' } },
      ]),
    );
  });

  it('has a body with every key that a parameter reads', async () => {
    const { paths, components } = await documentOf();
    const { allOf } = paths['/pair'].post.requestBody.content['application/json'].schema;
    expect(allOf.flatMap(({ $ref }) => components.schemas[$ref.split('/').pop()].required).sort()).toEqual(['a', 'b']);
  });

  it("has an upload's fields where @ApiConsumes names it", async () => {
    const { content } = (await documentOf()).paths['/upload'].post.requestBody;
    expect(content['multipart/form-data']).toEqual({ schema: { $ref: '#/components/schemas/FilterRequest' } });
  });

  it('claims no 400 where exceptionFactory makes the exception', async () => {
    const statusesOf = ({ paths }) => Object.keys(paths['/pair'].post.responses);
    expect(statusesOf(await documentOf())).toEqual(['201', '400']);
    expect(statusesOf(await documentOf({ exceptionFactory: (error) => error }))).toEqual(['201']);
  });
});
