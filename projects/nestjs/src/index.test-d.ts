import { Controller, DefaultValuePipe, ParseUUIDPipe, Post } from '@nestjs/common';
import type { ClientProxy } from '@nestjs/microservices';
import type { Observable } from 'rxjs';
import { AbstractSerializer, SerializerFactory } from 'wireform';
import { asyncRule } from 'wireform/async';
import { Answers, type AsyncMergePatch } from 'wireform/nestjs';
import { Deserialize, MappedClientProxy, Serialize, SerializerModule, type MergePatch } from 'wireform/nestjs';

class User {
  name = '';
}

class Clock {
  now = (): number => 0;
}

class TimedSerializer extends AbstractSerializer {
  constructor(readonly clock: Clock) {
    super();
  }
}

@Controller()
@Serialize(User)
export class Users {
  @Post()
  @Serialize({ groups: ['detail'] })
  update(@Deserialize(User, { patch: true }) patch: MergePatch<User>): User {
    return patch(new User());
  }
}

const isFree = asyncRule<string>({ code: 'taken', message: 'This name is taken.' });

export class Names {
  @Answers(isFree)
  areFree(names: string[]): Promise<boolean[]> {
    return Promise.resolve(names.map(Boolean));
  }

  // @ts-expect-error A rule's replies are true or false.
  @Answers(isFree)
  find(names: string[]): string[] {
    return names;
  }

  update(patch: AsyncMergePatch<User>): User {
    // @ts-expect-error The result must be awaited.
    return patch(new User());
  }
}

SerializerModule.forRoot({
  serializers: { TimedSerializer, built: new TimedSerializer(new Clock()) },
  context: async (execution, direction) => ({ groups: [direction], tenant: execution.getType() }),
});
SerializerModule.forRootAsync({
  inject: [Clock],
  useFactory: (clock: Clock) => ({ context: (_, direction) => ({ groups: [direction], at: clock.now() }) }),
});

Deserialize(String, { from: 'headers', key: 'X-Id', optional: true }, ParseUUIDPipe, new DefaultValuePipe('none'));
Deserialize(String, ParseUUIDPipe);
// @ts-expect-error A parameter cannot come from the cookies.
Deserialize(User, { from: 'cookies' });
// @ts-expect-error Only pipes follow the options.
Deserialize(User, {}, Clock);

declare const client: ClientProxy;
const users = new MappedClientProxy(client, SerializerFactory());
export const echoed: Observable<User> = users.send('echo', { name: 'Ada' }, User);
export const listed: Observable<User[]> = users.send({ cmd: 'list' }, 5, Number, { response: [User] });
// @ts-expect-error The reply is of the type that is sent, unless response names another.
export const counted: Observable<number> = users.send('count', { name: 'Ada' }, User);
// @ts-expect-error The data is of the type that is named.
users.emit('joined', { name: 1 }, User);

// @ts-expect-error Groups are a list.
Serialize(User, { groups: 'detail' });
// @ts-expect-error Only the root binds all routes.
SerializerModule.forFeature({ allRoutes: true });
// @ts-expect-error A context is an object, not the groups alone.
SerializerModule.forRoot({ context: () => ['admin'] });
