import { provideHttpClient } from '@angular/common/http';
import { TestBed } from '@angular/core/testing';
import { firstValueFrom } from 'rxjs';
import { Field, Serializer, SerializerAware } from 'wireform';
import { MappedHttpClient, optimisticLockingOf, provideSerializer } from 'wireform/angular';
import { answering, failureOf, received } from '../testing/http.js';
import { Member, MEMBER_JSON } from '../testing/members.js';

class Badge {
  @Field(Member) holder!: Member;
}

class BadgeSerializer extends SerializerAware {
  readonly types = [Badge];
  override supportsDeserialize = () => true;
  override deserialize = (data, _name, format, context) =>
    Object.assign(new Badge(), { holder: this._serializer.deserialize(data, Member, format, context) });
}

describe('A call with a model that has async rules and grants', () => {
  const ada = Object.assign(new Member(), { id: 1, name: 'Ada', team: 'ink', phone: '1', posts: 3 });
  let http: MappedHttpClient;

  beforeEach(async () => {
    await received();
    TestBed.configureTestingModule({
      providers: [provideSerializer({ strict: true, serializers: { BadgeSerializer } }), provideHttpClient()],
    });
    http = TestBed.inject(MappedHttpClient);
  });

  it('reads the response without asking, also through a serializer', async () => {
    expect(await firstValueFrom(http.get(answering(MEMBER_JSON), Member))).toEqual(ada);
    expect((await firstValueFrom(http.get(answering(MEMBER_JSON), Badge))).holder).toEqual(ada);
  });

  it("does so by a user's own mapper", async () => {
    const mapper = TestBed.inject(Serializer).mapper(Member, null, { groups: true });
    const options = { checkRequest: true };
    expect(await firstValueFrom(http.put(answering(MEMBER_JSON), ada, mapper, options))).toEqual(ada);
    expect((await firstValueFrom(http.get(answering(MEMBER_JSON), optimisticLockingOf(mapper)))).posts).toBe(3);
  });

  it('checks a request by the other rules, and runs no grant', async () => {
    const options = { checkRequest: true, view: { groups: [] } };
    await firstValueFrom(http.put(answering(MEMBER_JSON), ada, Member, options));
    const { issues } = await failureOf(http.put(answering(MEMBER_JSON), { ...ada, name: 'A' }, Member, options));

    expect(issues.map(({ code }) => code)).toEqual(['too_small']);
    expect((await received()).map(({ body }) => body)).toEqual(['{"name":"Ada","team_key":"ink"}']);
  });
});
