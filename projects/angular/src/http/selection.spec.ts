import { HttpClient, provideHttpClient, withInterceptors } from '@angular/common/http';
import { ApplicationRef } from '@angular/core';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { httpMapping, MappedHttpClient, mappedResource, optimisticLockingOf } from 'wireform/angular';
import { provideLeanSerializer, provideSerializer, serializerInterceptor } from 'wireform/angular';
import { select } from 'wireform/select';
import { answering, failureOf, received } from '../testing/http.js';
import { Member } from '../testing/members.js';

const TEAM_JSON = '{"id":1,"team_key":"ink"}';
const OPTIONS = { select: 'id,team_key' };

function setUp(provider = provideSerializer({ strict: true })): MappedHttpClient {
  TestBed.configureTestingModule({
    providers: [provider, provideHttpClient(withInterceptors([serializerInterceptor]))],
  });
  return TestBed.inject(MappedHttpClient);
}

const sentFields = async () =>
  (await received()).map(({ url }) => new URL(url, location.href).searchParams.getAll('fields'));

describe('The option select', () => {
  beforeEach(received);

  it('is sent as fields, and requires only those', async () => {
    const [member] = await firstValueFrom(setUp().get(answering(`[${TEAM_JSON}]`), [Member], OPTIONS));
    // @ts-expect-error: under a selection, any field may be absent.
    const name: string = member.name;

    expect([member.id, member.team, name]).toEqual([1, 'ink', undefined!]);
    expect(await sentFields()).toEqual([['id,team_key']]);
  });

  it('fails on an answer that lacks a selected field', async () => {
    const { issues } = await failureOf(setUp().get(answering('{"id":1}'), Member, OPTIONS));
    expect(issues.map(({ code, path }) => [code, path])).toEqual([['missing', ['team_key']]]);
  });

  it('narrows the answer and not the body, and keeps the ETag', async () => {
    const url = answering(TEAM_JSON, 200, { ETag: '"2"' });
    const saved = await firstValueFrom(setUp().patch(url, { name: 'Ada' }, optimisticLockingOf(Member), OPTIONS));

    expect([saved.team, saved.etag]).toEqual(['ink', '"2"']);
    expect((await received())[0].body).toBe('{"name":"Ada"}');
  });

  it('sends nothing if it names an unknown key', async () => {
    const { issues } = await failureOf(setUp().patch(answering(TEAM_JSON), {}, Member, { select: 'team' }));
    expect([issues[0].code, await received()]).toEqual(['unknown_key', []]);
  });

  it('serves a resource and a plain call', async () => {
    setUp();
    const member = TestBed.runInInjectionContext(() => mappedResource(() => answering(TEAM_JSON), Member, OPTIONS));
    await TestBed.inject(ApplicationRef).whenStable();
    const context = httpMapping({ response: Member, ...OPTIONS });
    const plain = await firstValueFrom(TestBed.inject(HttpClient).get<Member>(answering(TEAM_JSON), { context }));

    expect([member.value()?.team, plain.team]).toEqual(['ink', 'ink']);
    expect(await sentFields()).toEqual([['id,team_key'], ['id,team_key']]);
  });

  it('works under the lean provider that is given select', async () => {
    const http = setUp(provideLeanSerializer({ select }));
    expect((await firstValueFrom(http.get(answering(TEAM_JSON), Member, OPTIONS))).team).toBe('ink');
  });

  it('names that import under one that is not', async () => {
    const { message } = await failureOf(setUp(provideLeanSerializer()).get(answering(TEAM_JSON), Member, OPTIONS));
    expect(message).toContain('wireform/select');
  });
});
