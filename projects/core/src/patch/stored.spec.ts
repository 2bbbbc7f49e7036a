import { Field, Serializable, taggedUnion, toJsonSchema } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

describeOnBothEngines('what a patch does to what is stored', (registry) => {
  it("replaces a row's JSON column, so that a comparison with an earlier copy finds it", () => {
    const Account = modelOf({ name: String, settings: modelOf({ mail: modelOf({ weekly: Boolean }) }) });
    const row = { name: 'Ada', settings: { mail: { weekly: true } } };
    const before = { ...row };
    registry()
      .mapper(Account)
      .patch(row, { settings: { mail: { weekly: false } } });
    expect(Object.keys(row).filter((key) => row[key] !== before[key])).toEqual(['settings']);
    expect([before, row].map(({ settings }) => settings.mail.weekly)).toEqual([true, false]);
  });

  describe('through a mapper that stands as a type', () => {
    const serializer = registry({}, { formats: { legacy: { naming: 'PascalCase' } } });
    const Billing = modelOf(
      {
        id: { type: Number, only: 'response' },
        iban: { type: String, groups: ['admin'] },
        note: { type: String, max: 3 },
      },
      { name: 'Billing' },
    );
    const orders = serializer.mapper(modelOf({ billing: serializer.mapper(Billing, 'legacy') }));
    const stored = () => ({ billing: { id: 1, iban: 'NO93', note: 'a' } });

    it("merges, in that mapper's format and view", () => {
      const patched = orders.patch(stored(), { billing: { Id: 2, Iban: 'x', Note: 'z' } });
      expect(patched).toEqual({ billing: { id: 1, iban: 'NO93', note: 'z' } });
    });

    it('gives its issues their path', () => {
      expect(issuesOf(() => orders.patch(stored(), { billing: { Note: 'long' } }))).toEqual(['billing.Note: too_big']);
    });

    it('has the schema of that mapper', () => {
      expect(Object.keys(toJsonSchema(orders).$defs.Billing.properties)).toEqual(['Id', 'Note']);
    });
  });

  it("changes a union's stored fallback, which a request cannot choose", () => {
    const Other = modelOf({ kind: String, note: String });
    const Event = modelOf({ detail: taggedUnion('kind', { sent: modelOf({ to: String }) }, { fallback: Other }) });
    const patch = (detail) =>
      registry()
        .mapper(Event)
        .patch({ detail: { kind: 'new', note: 'a' } }, { detail });
    expect(patch({ note: 'b' }).detail).toEqual({ kind: 'new', note: 'b' });
    expect(issuesOf(() => patch({ kind: 'newer', note: 'b' }))).toEqual(['detail.kind: invalid_value']);
  });

  it('takes back what a setter did, though its getter would not give that back', () => {
    @Serializable({ validate: (login) => login.name !== 'root' })
    class Login {
      hash = '#old';
      digits = '4111111111111111';
      @Field(String) name = 'Ada';
      @Field(String) set password(password) {
        this.hash = `#${password}`;
        this.changedAt = 1;
      }
      @Field(String) get card() {
        return `****${this.digits.slice(-4)}`;
      }
      set card(digits) {
        this.digits = digits;
      }
    }
    const login = new Login();
    const data = { name: 'root', password: 'new', card: '5500000000000004' };
    expect(issuesOf(() => registry().mapper(Login).patch(login, data))).toEqual([': failed_validation']);
    expect(login).toEqual(new Login());
  });
});
