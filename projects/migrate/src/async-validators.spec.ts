import 'reflect-metadata';
import { Controller, Patch, Post } from '@nestjs/common';
import { Type } from 'class-transformer';
import * as v from 'class-validator';
import { patchAsync, readAsync } from 'wireform/async';
import { modelOf } from 'wireform/migrate';
import { Deserialize, SerializerModule, type AsyncMergePatch } from 'wireform/nestjs';
import { describeApp } from '../../nestjs/src/testing/app.js';
import { issuesOf, mapperOf, throughPipe } from './testing/pipe.js';

@v.ValidatorConstraint({ name: 'isFree' })
class IsFree {
  async validate(name: unknown) {
    await new Promise((resolve) => setTimeout(resolve));
    if (name === 'down') throw new Error('No connection.');
    return name !== 'taken';
  }

  defaultMessage() {
    return '$property is in use';
  }
}

class Account {
  @v.IsString() @v.Validate(IsFree) name: string;
}

class Team {
  @v.ValidateNested({ each: true }) @Type(() => Account) members: Account[];
  @v.ValidateIf((team) => !!team.lead) @v.ValidateNested() @Type(() => Account) lead: Account;
  @v.IsOptional() @v.Validate(IsFree, { each: true, message: 'Pick other tags.' }) tags: string[];
}

const NONE = { answers: [] };
const issuesIn = (call: Promise<unknown>) =>
  call.then(
    () => [],
    (error) => error.issues.map(({ code, path, message }) => `${code} at ${path.join('.')}: ${message}`),
  );

describe("class-validator's async validators", () => {
  it('pass what the pipe passes', async () => {
    const body = { members: [{ name: 'a' }], lead: { name: 'b', extra: 1 }, tags: ['c'] };
    expect(await readAsync<object, unknown>(mapperOf(Team), body, NONE)).toEqual(await throughPipe(Team, body));
  });

  it('report in their own words, at any depth', async () => {
    const body = { members: [{ name: 'a' }, { name: 'taken' }], lead: { name: 'taken' }, tags: ['a', 'taken'] };
    expect(await issuesIn(readAsync(mapperOf(Team), body, NONE))).toEqual([
      'isFree at members.1.name: name is in use',
      'isFree at lead.name: name is in use',
      'isFree at tags: Pick other tags.',
    ]);
  });

  it('word their message after they have run', async () => {
    let reason = 'unknown';
    const validator = {
      validate: async (id) => ((reason = id ? 'retired' : 'unknown'), false),
      defaultMessage: () => `$property is ${reason}`,
    };
    class Inline {
      @v.ValidateBy({ name: 'exists', validator }) id: string;
    }
    expect(await issuesIn(readAsync(mapperOf(Inline), { id: 'x1' }, NONE))).toEqual(['exists at id: id is retired']);
  });

  it('are asked about a missing value, as in the pipe', async () => {
    class Needed {
      @v.ValidateBy({ name: 'exists', validator: { validate: async (id) => !!id } }, { message: 'No.' }) id: string;
    }
    expect(await issuesIn(readAsync(mapperOf(Needed), {}, NONE))).toEqual(['exists at id: No.']);
    expect(await issuesIn(readAsync(mapperOf(Needed).partial(), {}, NONE))).toEqual([]);
  });

  it('fail the call when they reject', async () => {
    await expectAsync(readAsync(mapperOf(Account), { name: 'down' }, NONE)).toBeRejectedWithError('No connection.');
  });

  it('count each item towards maxValues', async () => {
    const call = readAsync(mapperOf(Team), { members: [], tags: ['a', 'b', 'c'] }, { ...NONE, maxValues: 2 });
    expect(await issuesIn(call)).toEqual([jasmine.stringMatching(/^too_big at tags/)]);
  });

  it('see what a patch would change, while the object stays as it was', async () => {
    class Seat {
      @v.IsInt() row: number;
    }
    const validate = async (seat, { object }) => (await 0, seat?.row !== object.blocked);
    class Ticket {
      @v.IsInt() blocked: number;
      @v.ValidateBy({ name: 'open', validator: { validate } }, { message: 'No.' })
      @v.ValidateNested()
      @Type(() => Seat)
      seat: Seat;
    }
    const tickets = mapperOf(Ticket);
    const ticket = await readAsync(tickets, { blocked: 1, seat: { row: 2 } }, NONE);

    for (const changes of [{ blocked: 2 }, { seat: { row: 1 } }]) {
      expect(await issuesIn(patchAsync(tickets, ticket, changes, NONE))).toEqual(['open at seat: No.']);
      expect([ticket.blocked, ticket.seat.row]).toEqual([1, 2]);
    }
    expect((await patchAsync(tickets, ticket, { seat: { row: 3 } }, NONE)).seat.row).toBe(3);
  });

  it("are skipped under validate: 'sync', where the others still run", () => {
    const teams = mapperOf(Team, { validate: 'sync' });
    expect(issuesOf(() => teams.deserialize({ members: [{ name: 'taken' }] }))).toEqual([]);
    expect(issuesOf(() => teams.deserialize({ members: [], lead: { name: 1 } }))).toEqual(['isString at lead.name']);
  });
});

@Controller()
class Accounts {
  @Post() create(@Deserialize(modelOf(Account)) account: Account) {
    return account.name;
  }
  @Patch() async update(@Deserialize(modelOf(Account), { patch: true }) patch: AsyncMergePatch<Account>) {
    return (await patch(Object.assign(new Account(), { name: 'old' }))).name;
  }
}

describeApp('An async validator under @Deserialize', null, (app) => {
  it('needs no @Answers, in a body or a patch', async () => {
    await app.start({ imports: [SerializerModule.forRoot()], controllers: [Accounts] });
    for (const method of ['POST', 'PATCH']) {
      expect((await app.send(method, '/', { name: 'free' })).text).toBe('free');
      const { status, body } = await app.send(method, '/', { name: 'taken' });
      expect([status, body.issues]).toEqual([400, [{ code: 'isFree', path: ['name'], message: 'name is in use' }]]);
    }
  });
});
