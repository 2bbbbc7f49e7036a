export { ClassTransformerSerializer } from './class-transformer-serializer.js';
export { modelOf } from './model-of.js';
