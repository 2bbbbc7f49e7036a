import { WsAdapter } from '@nestjs/platform-ws';
import { ConnectedSocket, SubscribeMessage, WebSocketGateway, WsException } from '@nestjs/websockets';
import { Catch, UseFilters, UseGuards, UsePipes, type ArgumentsHost } from '@nestjs/common';
import { once } from 'node:events';
import { of } from 'rxjs';
import { Field } from 'wireform';
import { Deserialize, Serialize } from 'wireform/nestjs';
import { WebSocket } from 'ws';
import { describeApp } from '../testing/app.js';
import { ada, ADMIN, PUBLIC, rootModule, row, User, viewerByHeaders, viewerByRoles } from '../testing/models.js';

const signIn = { canActivate: (execution) => !!(execution.switchToWs().getClient().user = { roles: ['admin'] }) };

@Catch(WsException)
class SendError {
  catch(exception: WsException, host: ArgumentsHost) {
    host.switchToWs().getClient().send(JSON.stringify(exception.getError()));
  }
}

class Notice {
  @Field(String) event!: string;
  @Field(User) data!: User;
}

const greeting = { transform: (value) => (value instanceof User ? value.greet() : value) };

// prettier-ignore
@WebSocketGateway()
class Lobby {
  @SubscribeMessage('join') @Serialize(User) join(@Deserialize(User) user: User) { return { event: 'joined', data: { ...row(), name: user.name, id: user.id ?? 7 } }; }
  @SubscribeMessage('list') @Serialize([User]) list() { return of({ event: 'users', data: [row()] }); }
  @SubscribeMessage('notice') @Serialize(Notice) notice() { return { event: 'notice', data: row() }; }
  @SubscribeMessage('greet') @UsePipes(greeting) greet(@ConnectedSocket() socket, @Deserialize(User, { key: 'user' }) text) { return [text, socket.readyState]; }
  @SubscribeMessage('strict') @UseFilters(SendError) strict(@Deserialize(User) user: User) { return user; }
}

// prettier-ignore
@WebSocketGateway()
class Chat {
  @SubscribeMessage('typed') @Serialize(User) typed() { return row(); }
  @SubscribeMessage('guarded') @UseGuards(signIn) @Serialize(User) guarded() { return row(); }
  @SubscribeMessage('bare') bare() { return { event: 'user', data: ada() }; }
  @SubscribeMessage('taken') @UseFilters(SendError) taken() { throw new WsException({ existing: ada() }); }
}

const refusing = {
  canActivate() {
    throw new WsException({ existing: ada() });
  },
};

// prettier-ignore
@WebSocketGateway()
@UseFilters(SendError)
class Guarded {
  @SubscribeMessage('refused') @UseGuards(refusing) @Serialize(User) refused() {}
}

describeApp('A gateway', null, (app) => {
  const start = (options = {}, gateway: object = Chat) =>
    app.start({
      imports: [rootModule({ context: viewerByRoles, ...options })],
      providers: [gateway as never],
      prepare: (nest) => void nest.useWebSocketAdapter(new WsAdapter(nest)),
    });

  async function send(event: string, data = {}) {
    const socket = new WebSocket(app.url.replace('http', 'ws'));
    await once(socket, 'open');
    socket.send(JSON.stringify({ event, data }));
    const [reply] = await once(socket, 'message');
    socket.close();
    await once(socket, 'close');
    return JSON.parse(String(reply));
  }

  it('takes its user from the socket, and never from a message', async () => {
    await start();
    expect(await send('typed', { user: { roles: ['admin'] } })).toEqual(PUBLIC);
    expect(await send('guarded')).toEqual(ADMIN);
  });

  it("has the models in a guard's exception filtered", async () => {
    await start({}, Guarded);
    expect(await send('refused')).toEqual({ existing: PUBLIC });
  });

  it('reads its message, and keeps the envelope around the declared type', async () => {
    await start({}, Lobby);
    expect(await send('join', { id: 1, name: 'Bo' })).toEqual({ event: 'joined', data: { ...PUBLIC, name: 'Bo' } });
    expect(await send('list')).toEqual({ event: 'users', data: [PUBLIC] });
    expect(await send('notice')).toEqual({ event: 'notice', data: PUBLIC });
  });

  it('gives its pipes the checked value', async () => {
    await start({}, Lobby);
    expect(await send('greet', { user: { name: 'Bo' } })).toEqual(['Hello, Bo', WebSocket.OPEN]);
  });

  it('refuses bad input with a WsException that has the issues', async () => {
    await start({}, Lobby);
    expect(await send('strict', { name: 1 })).toEqual({
      status: 'error',
      message: jasmine.stringContaining('name'),
      issues: [jasmine.objectContaining({ code: 'invalid_type', path: ['name'] })],
    });
    expect(app.logged).toEqual([]);
  });

  it('has no headers, whatever the message holds', async () => {
    await start({ context: viewerByHeaders });
    expect(await send('typed', { headers: { 'x-groups': 'admin' } })).toEqual(PUBLIC);
  });

  it("has the models in its replies and exceptions filtered under allRoutes: 'everywhere'", async () => {
    await start({ allRoutes: 'everywhere' });
    expect(await send('bare')).toEqual({ event: 'user', data: PUBLIC });
    expect(await send('taken')).toEqual({ existing: PUBLIC });
    expect(app.logged).toEqual([]);
  });

  it('is left alone under allRoutes: true, with a warning', async () => {
    await start({ allRoutes: true });
    expect((await send('bare')).data).toEqual(row());
    expect(app.logged).toEqual([jasmine.stringMatching(/Chat\.bare, Chat\.taken\..*allRoutes: 'everywhere'/)]);
  });
});
