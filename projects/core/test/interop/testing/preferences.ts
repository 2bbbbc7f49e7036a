// One JSON value that every ORM's spec stores, and the ways in which a model can declare it.
import { Field, recordOf } from 'wireform';

class Alerts {
  @Field(Boolean) mail;
  @Field(Boolean) push;
}

class Preferences {
  @Field(String) theme;
  @Field(String) language;
  @Field(Alerts) alerts;
}

export const storedPreferences = () => ({ theme: 'light', language: 'no', alerts: { mail: true, push: true } });

export const DECLARATIONS = { 'any value': Object, 'a record': recordOf(Object), 'a nested model': Preferences };

/** Patches, each with what must be stored after it. */
export const CHANGES = {
  'a key': { sent: { theme: 'dark' }, saved: { ...storedPreferences(), theme: 'dark' } },
  'a nested key': {
    sent: { alerts: { push: false } },
    saved: { ...storedPreferences(), alerts: { mail: true, push: false } },
  },
};

/** Calls `define` with a spec's title, a type and a change, for each pair of the two. */
export function forEachPreferenceChange(define) {
  for (const [declaration, type] of Object.entries(DECLARATIONS)) {
    for (const [part, change] of Object.entries(CHANGES))
      define(`${part} of JSON declared as ${declaration}`, type, change);
  }
}
