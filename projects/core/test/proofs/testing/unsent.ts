// What a merge patch must leave alone, stated a second time so that the properties do not ask the code under test.
import { deepStrictEqual, ok } from 'node:assert';
import { ADDRESS, PAGE } from './blueprints.js';
import { LEAVES } from './leaves.js';
import { isPlain } from './samples.js';
import { isRead, wirePath } from './views.js';

const own = (object, key: string) => (Object.hasOwn(object, key) ? object[key] : undefined);
const sentAt = (sent, path: string[]) => path.reduce((data, key) => (isPlain(data) ? own(data, key) : data), sent);

/** Throws unless `after` holds all of `before` that the patch `sent` does not name. */
export function checkUnsentKept(world, party, rootShape, root) {
  function check(shape, { before, after, sent }, parameter?) {
    if (!isPlain(sent) || typeof before !== 'object' || before === null || Array.isArray(before)) return;
    const values = { before, after, sent };
    if (shape.kind === 'nullable') check(shape.item, values, parameter);
    if (shape.kind === 'parameter') check(parameter.shape, values, parameter.outer);
    if (shape.kind === 'model') checkModel(world.models[shape.index], values);
    if (shape.kind === 'address') checkModel(ADDRESS, values);
    if (shape.kind === 'page') checkModel(PAGE, values, { shape: shape.item, outer: parameter });
    if (shape.kind === 'record' || shape.kind === 'map') checkEntries(shape, values, parameter);
    if (shape.kind === 'any') checkEntries({ item: shape }, values);
    if (shape.kind === 'tagged' && Object.getPrototypeOf(before) === Object.getPrototypeOf(after)) {
      checkModel(
        world.models.find((model) => before instanceof world.classes.get(model)),
        values,
      );
    }
  }

  function checkModel(model, { before, after, sent }, parameter?) {
    deepStrictEqual(after.spare, before.spare);
    for (const field of model.fields) {
      const path = field.flatten ? [] : wirePath(field, model, party.format);
      const values = {
        before: own(before, field.property),
        after: own(after, field.property),
        sent: isRead(field, party) ? sentAt(sent, path) : undefined,
      };
      if (values.sent === undefined) deepStrictEqual(values.after, values.before);
      // A field with a reading hook is replaced whole.
      else if (!field.hooks) check(field.shape, values, parameter);
    }
  }

  function checkEntries({ key: keyShape, item }, { before, after, sent }, parameter?) {
    const spell = (key) => String(LEAVES[keyShape?.kind]?.wire?.(key, party.format) ?? key);
    const [held, kept] = [before, after].map(
      (holder) =>
        new Map((holder instanceof Map ? [...holder] : Object.entries(holder)).map(([k, v]) => [spell(k), v])),
    );
    for (const [key, value] of held) {
      if (Object.hasOwn(sent, key)) {
        check(item, { before: value, after: kept.get(key), sent: sent[key] }, parameter);
      } else {
        ok(kept.has(key), `The key ${JSON.stringify(key)} is gone.`);
        deepStrictEqual(kept.get(key), value);
      }
    }
  }

  check(rootShape, root);
}
