export { httpConstantBodyMapperOf } from './constant-body.js';
export { httpEtagMapperOf, type WithEtag } from './etag.js';
export { headerOf, type HttpData } from './http-data.js';
export { HttpDataMapper } from './http-data-mapper.js';
