import { Controller, Post } from '@nestjs/common';
import { AbstractSerializer } from 'wireform';
import { Deserialize, Serialize, SerializerModule, type MergePatch } from 'wireform/nestjs';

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

SerializerModule.forRoot({
  serializers: { TimedSerializer, built: new TimedSerializer(new Clock()) },
  context: async (execution, direction) => ({ groups: [direction], tenant: execution.getType() }),
});
SerializerModule.forRootAsync({
  inject: [Clock],
  useFactory: (clock: Clock) => ({ context: (_, direction) => ({ groups: [direction], at: clock.now() }) }),
});

// @ts-expect-error A parameter cannot come from the headers.
Deserialize(User, { from: 'headers' });
// @ts-expect-error Groups are a list.
Serialize(User, { groups: 'detail' });
// @ts-expect-error Only the root binds all routes.
SerializerModule.forFeature({ allRoutes: true });
// @ts-expect-error A context is an object, not the groups alone.
SerializerModule.forRoot({ context: () => ['admin'] });
