import { Controller, Get, Patch, Post } from '@nestjs/common';
import { GraphQLModule, Query, Resolver } from '@nestjs/graphql';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Ajv } from 'ajv';
import { SerializerFactory } from 'wireform';
import { form } from 'wireform/form';
import { Deserialize, Serialize, SerializerModule } from 'wireform/nestjs';
import { APOLLO } from './testing/apollo.js';
import { describeApp, issuesOf, TestApp } from './testing/app.js';
import { UNIONS, Unknown } from './testing/shapes.js';

const DOT = { at: { x: 1, y: 2 }, labels: ['a'] };

for (const [kind, [Shape, tags, query]] of Object.entries(UNIONS)) {
  const stored = () => SerializerFactory().deserialize({ ...tags, ...DOT, owner: 'Ada' }, Shape);

  // prettier-ignore
  @Controller()
  @Serialize(Shape)
  class Shapes {
    @Get() find(@Deserialize(Shape, { from: 'query' }) shape) { return shape; }
    @Post() create(@Deserialize(Shape) shape) { return shape; }
    @Patch() change(@Deserialize(Shape, { patch: true }) patch) { return patch(stored()); }
  }

  let document;
  const setup = (parser = 'simple') => ({
    imports: [SerializerModule.forRoot({ encodings: [form()] })],
    controllers: [Shapes],
    prepare(nest) {
      if (nest.getHttpAdapter().getType() === 'express') nest.set('query parser', parser);
      document = SwaggerModule.createDocument(nest, new DocumentBuilder().build());
    },
  });
  const isDocumented = ({ content }, data: unknown) =>
    new Ajv({ strict: false }).validate(
      { ...content['application/json'].schema, components: document.components },
      data,
    );

  describeApp(`A union with a ${kind} tag`, null, (app) => {
    for (const parser of ['simple', 'extended']) {
      it(`has its member's nested names and lists read from a query and a form, with the ${parser} parser`, async () => {
        await app.start(setup(parser));
        const sent = `${query}&at.x=1&at[y]=2&labels[]=a`;
        const posted = await app.post('/', sent, { 'content-type': 'application/x-www-form-urlencoded' });
        expect([(await app.get(`/?${sent}`)).body, posted.body]).toEqual(Array(2).fill({ ...tags, ...DOT }));
        expect((await app.get(`/?${query}&at.x=1`)).body).toEqual({ ...tags, at: { x: 1 }, labels: [] });
      });
    }

    it('is refused with another tag', async () => {
      await app.start(setup());
      const answer = await app.get(`/?${query.replace(/=\w+$/, '=other')}`);
      expect(issuesOf(answer)).toEqual([jasmine.stringMatching(/^invalid_value at /)]);
    });

    it('has a document that agrees with the server on bodies and patches', async () => {
      await app.start(setup());
      const changes = [{}, { at: { y: null } }, { ...tags, at: { y: 3 } }, { ...tags, at: { x: null } }];
      for (const method of ['post', 'patch']) {
        for (const data of [{ ...tags, ...DOT }, ...changes, ...('meta' in tags ? [{ meta: {} }] : [])]) {
          const { status, body } = await app.send(method.toUpperCase(), '/', data);
          const { requestBody, responses } = document.paths['/'][method];
          expect(isDocumented(requestBody, data))
            .withContext(`${method} ${JSON.stringify(data)}`)
            .toBe(status < 400);
          if (status < 400) expect(isDocumented(responses[status], body)).toBe(true);
        }
      }
    });

    it("has the notes of its members' @ApiProperty", async () => {
      await app.start(setup());
      const { schemas } = document.components;
      const dots = Object.keys(schemas).filter((name) => name.includes('Dot'));
      expect(dots.map((name) => schemas[name].properties.labels.description)).toEqual(Array(3).fill('Of a dot'));
      if (kind === 'fallback') expect(schemas.UnknownResponse.properties.note.description).toBe('Of any other');
    });
  });

  describe(`A union with a ${kind} tag, in a resolver,`, () => {
    const other = kind === 'fallback' ? [Object.assign(new Unknown(), { kind: 'new', note: 'n', owner: 'Ada' })] : [];

    // prettier-ignore
    @Resolver()
    class ShapeResolver {
      @Query('shapes') @Serialize([Shape]) shapes() {
        return [stored(), { ...tags, ...DOT, owner: 'Ada' }, ...other, ...other.map((shape) => ({ ...shape }))];
      }
    }

    it('has instances and plain rows filtered by their member', async () => {
      const app = new TestApp('Express');
      const typeDefs = 'type Query { shapes: [Shape] } type Shape { labels: [String], note: String, owner: String }';
      await app.start({
        imports: [
          GraphQLModule.forRoot({ ...APOLLO, typeDefs }),
          SerializerModule.forRoot({ allRoutes: 'everywhere' }),
        ],
        providers: [ShapeResolver],
      });
      const { body } = await app.post('/graphql', { query: '{ shapes { labels note owner } }' });
      await app.nest.close();
      const [dot, unknown] = [
        { labels: ['a'], note: null, owner: null },
        { labels: null, note: 'n', owner: null },
      ];
      expect(body).toEqual({ data: { shapes: [dot, dot, ...other.flatMap(() => [unknown, unknown])] } });
    });
  });
}
