import { lensOf } from '../../core/src/internal.js';

/** For data that is the program's own: any field may be missing, and a set or a map may come as one. */
export const LENIENT = /* @__PURE__ */ lensOf((field) => ({ ...field, optional: true }), { takesCollections: true });

/** Models as their properties, with nothing that concerns only the wire, so that a round trip checks an instance. */
export const PROPERTIES = /* @__PURE__ */ lensOf((field, { request }) => {
  const {
    aliases,
    flatten,
    when,
    only,
    beforeDeserialize,
    afterDeserialize,
    beforeSerialize,
    afterSerialize,
    ...rest
  } = field;
  return {
    ...rest,
    name: field.property,
    // A field of the other side of an exchange is checked if it is there.
    optional: field.optional || only === (request ? 'response' : 'request'),
    // Where reading leaves the declared type, this hook is the way back to it.
    beforeSerialize: afterDeserialize && beforeSerialize,
  };
});
