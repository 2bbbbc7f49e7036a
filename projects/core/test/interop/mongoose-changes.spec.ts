import mongoose from 'mongoose';
import { mapOf, recordOf } from 'wireform';
import { describeOnBothEngines, issuesOf } from '../testing/engines.js';
import { modelOf } from '../testing/models.js';
import { forEachPreferenceChange, storedPreferences } from './testing/preferences.js';

const { Schema } = mongoose;
const address = new Schema({ city: String, doorCode: String, extra: Schema.Types.Mixed }, { _id: false });
const Accounts = new mongoose.Mongoose({ autoCreate: false, autoIndex: false }).model(
  'Account',
  new Schema({
    title: String,
    prefs: Schema.Types.Mixed,
    home: address,
    place: { city: String, doorCode: String, extra: Schema.Types.Mixed },
    votes: { type: Map, of: Number },
    offices: { type: Map, of: address },
    notes: { type: Map, of: Schema.Types.Mixed },
  }),
);

const storedAddress = () => ({ city: 'Oslo', doorCode: 'secret', extra: { floor: 1, lift: true } });
const stored = () => ({
  title: 'Engines',
  prefs: storedPreferences(),
  home: storedAddress(),
  place: storedAddress(),
  votes: { up: 2, down: 1 },
  offices: { north: storedAddress(), south: storedAddress() },
  notes: { first: { text: 'a', pinned: true } },
});

/** What the database would hold after `save`, which sends only the changes that the document has tracked. */
function savedFrom(document) {
  const row = stored();
  const { $set = {}, $unset = {}, ...others } = document.getChanges();
  expect(others).toEqual({});
  for (const path of [...Object.keys($set), ...Object.keys($unset)]) {
    const keys = path.split('.');
    const last = keys.pop();
    const parent = keys.reduce((object, key) => object[key], row);
    if (path in $unset) delete parent[last];
    else parent[last] = mongoose.mongo.BSON.deserialize(mongoose.mongo.BSON.serialize({ value: $set[path] })).value;
  }
  return row;
}

describeOnBothEngines('a patched Mongoose document', (registry) => {
  const serializer = registry();
  const Address = modelOf({ city: String, extra: Object });
  const savedAfter = (fields, body) =>
    savedFrom(serializer.mapper(modelOf(fields)).patch(Accounts.hydrate(stored()), body));

  forEachPreferenceChange((what, type, { sent, saved }) => {
    it(`saves ${what} in a Mixed`, () => {
      expect(savedAfter({ prefs: type }, { prefs: sent })).toEqual({ ...stored(), prefs: saved });
    });
  });

  it('saves the removal of a key from a Mixed', () => {
    const { prefs } = savedAfter({ prefs: Object }, { prefs: { language: null, alerts: { push: null } } });
    expect(prefs).toEqual({ theme: 'light', alerts: { mail: true } });
  });

  for (const [property, kind] of Object.entries({ home: 'a subdocument', place: 'a nested path' })) {
    it(`saves a field of ${kind}, and keeps the others`, () => {
      const saved = savedAfter({ [property]: Address }, { [property]: { city: 'Bergen', doorCode: 'forged' } });
      expect(saved[property]).toEqual({ ...storedAddress(), city: 'Bergen' });
    });

    it(`saves a Mixed in ${kind}`, () => {
      const saved = savedAfter({ [property]: Address }, { [property]: { extra: { floor: 2 } } });
      expect(saved[property]).toEqual({ ...storedAddress(), extra: { floor: 2, lift: true } });
    });
  }

  it('saves the entries that were changed, added and removed in a Map', () => {
    const votes = (sent) => savedAfter({ votes: mapOf(String, Number) }, { votes: sent }).votes;
    expect(votes({ up: 3, aside: 1 })).toEqual({ up: 3, down: 1, aside: 1 });
    expect(votes({ down: null })).toEqual({ up: 2 });
  });

  it('saves a subdocument in a Map', () => {
    const { offices } = savedAfter({ offices: mapOf(String, Address) }, { offices: { north: { city: 'Bodø' } } });
    expect(offices).toEqual({ north: { ...storedAddress(), city: 'Bodø' }, south: storedAddress() });
  });

  it('saves a Mixed in a Map', () => {
    const { notes } = savedAfter({ notes: mapOf(String, Object) }, { notes: { first: { text: 'b' } } });
    expect(notes).toEqual({ first: { text: 'b', pinned: true } });
  });

  it('refuses to merge into a Map that is declared as a record, which would lose its other entries', () => {
    expect(issuesOf(() => savedAfter({ votes: recordOf(Number) }, { votes: { up: 3 } }))).toEqual([
      'votes: unsupported',
    ]);
  });

  it('has nothing to save after a patch that failed', () => {
    const account = Accounts.hydrate(stored());
    const mapper = serializer.mapper(
      modelOf({ prefs: Object, home: Address, votes: mapOf(String, Number), title: String }),
    );
    const body = { prefs: { theme: 'dark' }, home: { city: 'Bergen' }, votes: { up: 3 }, title: 1 };
    expect(issuesOf(() => mapper.patch(account, body))).toEqual(['title: invalid_type']);
    expect([account.getChanges(), account.prefs]).toEqual([{}, storedPreferences()]);
  });
});
