import type { JsonSchema } from '../../../core/src/index.js';

const text = { type: 'string' };
const count = { type: 'integer' };

/** The body of a 400. */
export const PROBLEM_SCHEMA: JsonSchema = {
  $ref: '#/$defs/Problem',
  $defs: {
    Problem: {
      type: 'object',
      properties: {
        type: text,
        title: text,
        status: count,
        detail: text,
        issues: {
          type: 'array',
          items: {
            type: 'object',
            properties: {
              code: text,
              path: { type: 'array', items: { anyOf: [text, count] } },
              message: text,
              params: { type: 'object', additionalProperties: true },
              position: { type: 'object', properties: { line: count, column: count, offset: count } },
            },
            required: ['code', 'path', 'message'],
          },
        },
      },
      required: ['type', 'title', 'status', 'detail', 'issues'],
    },
  },
};
