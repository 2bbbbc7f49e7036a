import { CacheInterceptor, CacheModule } from '@nestjs/cache-manager';
import { Controller, ForbiddenException, Get, Param, Patch, UseInterceptors } from '@nestjs/common';
import type { ExecutionContext } from '@nestjs/common';
import * as gql from '@nestjs/graphql';
import { DocumentBuilder, SwaggerModule } from '@nestjs/swagger';
import { Keyv } from 'keyv';
import { Field, integer, Serializable } from 'wireform';
import { csv } from 'wireform/csv';
import { Deserialize, Serialize, SerializerModule, type MergePatch } from 'wireform/nestjs';
import { APOLLO } from './testing/apollo.js';
import { describeApp, TestApp } from './testing/app.js';

@Serializable<Member>({
  grants: { self: { row: ({ id }) => id, viewer: ({ userId }: { userId?: number }) => userId } },
})
class Member {
  @Field(integer, { only: 'response' }) id!: number;
  @Field(String, { groups: ['self'] }) email!: string;
}

function context(execution: ExecutionContext) {
  const user = execution.switchToHttp().getRequest().headers['x-user'];
  return { userId: user && Number(user) };
}

const as = (id: number) => ({ 'x-user': String(id) });
const ADA = { id: 1, email: 'ada@example.com' };
const LIN = { id: 2, email: 'lin@example.com' };
let members: Member[];
let calls: number;

const noBlockedAddress = {
  transform(patch: Partial<Member>) {
    if (patch.email === 'blocked@example.com') throw new ForbiddenException();
    return patch;
  },
};

// prettier-ignore
@Controller()
class Members {
  @Get('members') @Serialize([Member], { select: true }) list() { return members; }
  @Get('cached') @UseInterceptors(CacheInterceptor) @Serialize([Member]) cached() { calls++; return members; }
  @Patch('members/:id') @Serialize(Member)
  edit(@Param('id') id: string, @Deserialize(Member, { patch: true }, noBlockedAddress) patch: MergePatch<Member>) {
    return patch(members[Number(id) - 1]);
  }
}

const setup = () => ({
  imports: [
    CacheModule.register({ stores: [new Keyv()] }),
    SerializerModule.forRoot({ strict: true, context, encodings: [csv()] }),
  ],
  controllers: [Members],
});

describeApp('a grant', setup, (app) => {
  beforeEach(() => {
    members = [{ ...ADA }, { ...LIN }];
    calls = 0;
  });

  it("shows a field only in the viewer's own row, in JSON, in CSV and in a selection", async () => {
    expect((await app.get('/members', as(1))).body).toEqual([ADA, { id: 2 }]);
    expect((await app.get('/members')).body).toEqual([{ id: 1 }, { id: 2 }]);
    expect((await app.get('/members?fields=email', as(2))).body).toEqual([{}, { email: LIN.email }]);
    const { text } = await app.get('/members', { ...as(2), accept: 'text/csv' });
    expect(text).toBe('id,email\r\n1,\r\n2,lin@example.com\r\n');
  });

  it("lets a patch change only the viewer's own row, and a pipe see the field", async () => {
    const edit = (id: number, email: string) => app.send('PATCH', `/members/${id}`, { email }, as(1));
    expect((await edit(2, 'new@example.com')).body).toEqual({ id: 2 });
    expect((await edit(1, 'blocked@example.com')).status).toBe(403);
    expect(members).toEqual([ADA, LIN]);
    expect((await edit(1, 'new@example.com')).body).toEqual({ id: 1, email: 'new@example.com' });
  });

  it('keeps two viewers apart in the cache', async () => {
    for (let round = 0; round < 2; round++) {
      expect((await app.get('/cached', as(1))).body).toEqual([ADA, { id: 2 }]);
      expect((await app.get('/cached', as(2))).body).toEqual([{ id: 1 }, LIN]);
    }
    expect(calls).toBe(2);
  });

  it('makes its field optional in OpenAPI', () => {
    const { schemas } = JSON.parse(
      JSON.stringify(SwaggerModule.createDocument(app.nest, new DocumentBuilder().build()).components),
    );
    expect(Object.keys(schemas.MemberResponse.properties)).toEqual(['id', 'email']);
    expect(schemas.MemberResponse.required).toEqual(['id']);
    expect(Object.keys(schemas.MemberPatch.properties)).toEqual(['email']);
  });
});

describe('A grant, in GraphQL,', () => {
  // prettier-ignore
  @gql.Resolver()
  class Directory {
    @gql.Query('members') @Serialize([Member]) members() { return [ADA, LIN]; }
  }

  for (const options of [{}, { allRoutes: 'everywhere' as const }]) {
    it(`shows a field only in the viewer's own row, with ${JSON.stringify(options)}`, async () => {
      const app = new TestApp('Express');
      const typeDefs = 'type Query { members: [Member] } type Member { id: Int, email: String }';
      const graphql = gql.GraphQLModule.forRoot({ ...APOLLO, typeDefs } as never);
      await app.start({
        imports: [graphql, SerializerModule.forRoot({ context, ...options })],
        providers: [Directory],
      });
      const { body } = await app.post('/graphql', { query: '{ members { id email } }' }, as(2));
      await app.nest.close();
      expect(body).toEqual({ data: { members: [{ id: 1, email: null }, LIN] } });
    });
  }
});
