import { ForbiddenException, UseGuards } from '@nestjs/common';
import * as gql from '@nestjs/graphql';
import { Exclude } from 'class-transformer';
import { GraphQLError } from 'graphql';
import { ClassTransformerSerializer } from 'wireform/migrate';
import { APOLLO } from '../testing/apollo.js';
import { TestApp } from '../testing/app.js';
import { ada, ADMIN, PUBLIC, rootModule } from '../testing/models.js';

class Unmoved {
  name = 'Ada';
  @Exclude() passwordHash = 'x';
}

const forbidden = (existing: object = ada()) => new ForbiddenException({ statusCode: 403, existing });
const refusing = (exception: () => unknown) =>
  UseGuards({
    canActivate() {
      throw exception();
    },
  });

@gql.ObjectType()
class Door {
  @gql.Field(() => Boolean) isOpen = true;
}

// prettier-ignore
@gql.Resolver(() => Door)
class Doors {
  @gql.Query(() => Door) door() { return new Door(); }
  @gql.Query(() => Door) @refusing(forbidden) guardedDoor() {}
  @gql.Query(() => Door) @refusing(() => Object.freeze(forbidden())) frozenDoor() {}
  @gql.Query(() => Door) takenDoor() { throw forbidden(); }
  @gql.Query(() => Door) oldDoor() { throw forbidden(new Unmoved()); }
  @gql.Query(() => Door) extendedDoor() { throw new GraphQLError('No.', { extensions: { existing: ada() } }); }
  @gql.Query(() => Door) bareDoor() { throw { existing: ada() }; }
  @gql.ResolveField(() => Boolean) @refusing(forbidden) lock() {}
}

describe("A resolver's exception", () => {
  const app = new TestApp('Express');
  const errorOf = async (query: string, headers = {}) =>
    (await app.post('/graphql', { query }, headers)).body.errors[0];
  const sentBy = async (query: string, headers = {}) =>
    (await errorOf(query, headers)).extensions.originalError.existing;

  beforeEach(() => {
    const options = { ...APOLLO, autoSchemaFile: true, fieldResolverEnhancers: ['guards', 'interceptors'] };
    const serializers = { unmoved: new ClassTransformerSerializer() };
    return app.start({
      imports: [gql.GraphQLModule.forRoot(options as never), rootModule({ allRoutes: 'everywhere', serializers })],
      providers: [Doors],
    });
  });

  afterEach(() => app.nest.close());

  it('from a guard has its models filtered, also if it is frozen', async () => {
    expect(await sentBy('{ guardedDoor { isOpen } }')).toEqual(PUBLIC);
    expect(await sentBy('{ frozenDoor { isOpen } }')).toEqual(PUBLIC);
  });

  it('from the guard of a field, which has no exception filters, has its models filtered', async () => {
    expect(await sentBy('{ door { lock } }')).toEqual(PUBLIC);
  });

  it("from the resolver itself is in the viewer's view", async () => {
    expect(await sentBy('{ takenDoor { isOpen } }', { 'x-groups': 'admin' })).toEqual(ADMIN);
  });

  it('loses what class-transformer hides', async () => {
    expect(await sentBy('{ oldDoor { isOpen } }')).toEqual({ name: 'Ada' });
  });

  it('has the models in its extensions filtered', async () => {
    expect((await errorOf('{ extendedDoor { isOpen } }')).extensions.existing).toEqual(PUBLIC);
  });

  it('that is no Error is filtered before GraphQL prints it', async () => {
    const { message } = await errorOf('{ bareDoor { isOpen } }');
    expect(message).toContain('Ada');
    expect(message).not.toContain(ADMIN.email);
  });
});
