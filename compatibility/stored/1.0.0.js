// What 1.0 could store.
import { awkwardValues, collectionsOf, declaredModelsFrom, ENCODINGS } from './samples.js';

export const collections = [
  ...collectionsOf('awkward values', ENCODINGS, awkwardValues),
  ...collectionsOf('declared models', ENCODINGS, await declaredModelsFrom('projects/core/src/proofs/testing')),
];
