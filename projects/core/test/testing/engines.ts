import { SerializationError, SerializerFactory } from 'wireform';
import { leanFacade } from './lean.js';

/** Defines the same specs once for each engine, and once for the lean entry. `registry` stands for `SerializerFactory`. */
export function describeOnBothEngines(title, define) {
  for (const jit of [false, true]) {
    describe(`${title} (${jit ? 'generated code' : 'closures'})`, () => {
      define((serializers = {}, options = {}) => SerializerFactory(serializers, { ...options, jit }));
    });
  }
  describe(`${title} (lean)`, () => define((serializers = {}, options = {}) => leanFacade(serializers, options)));
}

/** The `SerializationError` that an action must throw. */
export function errorOf(action) {
  try {
    action();
  } catch (error) {
    if (error instanceof SerializationError) return error;
    throw error;
  }
  throw new Error('Expected a SerializationError, but nothing was thrown.');
}

/** The issues that an action must throw, each as `path: code`. */
export function issuesOf(action) {
  return errorOf(action).issues.map(({ path, code }) => `${path.join('.')}: ${code}`);
}
