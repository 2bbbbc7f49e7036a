import { Ajv2020 } from 'ajv/dist/2020.js';
import addFormats from 'ajv-formats';
import { samples, viewers } from './testing/samples.js';
import { startSystem, type System } from './testing/system.js';

describe("The example's OpenAPI document", () => {
  const ajv = addFormats(new Ajv2020({ strict: false }));
  let system: System;
  let document;

  beforeAll(async () => {
    system = await startSystem();
    document = (await system.get('/docs-json')).body;
  }, 30_000);
  afterAll(() => system.stop());

  const validators = new Map();

  /** What Ajv finds wrong with a body under a request's or a response's description, or `''`. */
  function faultsOf({ content }, { mediaType, body }): string {
    const { schema } = content[mediaType];
    if (!validators.has(schema)) validators.set(schema, ajv.compile({ ...schema, components: document.components }));
    const validate = validators.get(schema);
    return validate(body) ? '' : ajv.errorsText(validate.errors);
  }

  for (const { name, headers } of viewers) {
    it(`describes what is sent to ${name}`, async () => {
      for (const path of ['/api/events', '/api/events/{id}', '/api/users', '/api/users/{id}']) {
        const response = await system.get(path.replace('{id}', '1'), headers);

        expect(faultsOf(document.paths[path].get.responses[200], response)).withContext(path).toBe('');
      }
    }, 30_000);
  }

  it('describes each webhook body, and its answer', async () => {
    for (const { kind, body } of samples) {
      const { requestBody, responses } = document.paths[`/api/webhooks/${kind}`].post;

      expect(faultsOf(requestBody, { mediaType: 'application/json', body })).toBe('');
      expect(faultsOf(responses[201], await system.send('POST', `/api/webhooks/${kind}`, body))).toBe('');
    }
  }, 30_000);

  it('describes an edit, and a refusal', async () => {
    const { parameters, responses } = document.paths['/api/users/{id}'].patch;
    const edit = (body) => system.send('PATCH', '/api/users/2', body, { 'if-match': '*' });

    expect(parameters.map(({ name }) => name)).toContain('If-Match');
    expect(faultsOf(responses[200], await edit({ active: true }))).toBe('');
    expect(faultsOf(responses[400], await edit({ active: 'yes' }))).toBe('');
  });

  it('knows the type of the text in a webhook', () => {
    const { requestBody } = document.paths['/api/webhooks/push'].post;
    const body = { ...samples.at(-1).body, ref: 7 };

    expect(faultsOf(requestBody, { mediaType: 'application/json', body })).toBe('data/ref must be string');
  });

  it('tells the formats apart', async () => {
    const { body } = await system.get('/api/events', viewers.find(({ isLegacy }) => isLegacy).headers);

    expect(
      faultsOf(document.paths['/api/events'].get.responses[200], { mediaType: 'application/json', body }),
    ).not.toBe('');
  });
});
