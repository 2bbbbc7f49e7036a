import { equal, notEqual } from 'node:assert';
import fc from 'fast-check';
import { toJsonSchema } from 'wireform';
import { validatorOf } from '../testing/validator.js';
import { modelShapes } from './testing/blueprints.js';
import { damage, jsonValues } from './testing/damage.js';
import { WHOLE } from './testing/samples.js';
import { expectAlways, lenient, scenarios, sentBy, stage, writtenFor } from './testing/scenarios.js';
import { parties } from './testing/views.js';

/** A serializer that claims every value would make every schema `{}`. */
const described = (parts = {}) => scenarios({ middleman: fc.constant(false), ...parts });

/** A mapper does not look at an alias that is sent beside its field's name, where a schema checks both. */
const withoutAliases = (model) => ({ ...model, fields: model.fields.map(({ aliases, ...field }) => field) });

/** Ajv takes a while to compile a schema. */
const SHARE = 0.5;

describe('For any models, format and view, Ajv confirms that', () => {
  it('what a mapper writes fits its output schema and its input schema', () => {
    expectAlways(
      described({ party: parties.map(lenient) }),
      (scenario) => {
        const { mapper, sample } = stage(scenario);
        const written = mapper.serialize(sample.value(WHOLE));
        for (const io of ['output', 'input']) equal(validatorOf(toJsonSchema(mapper, { io }))(written), '');
      },
      SHARE,
    );
  });

  it('the input schema refuses nothing that the mapper reads', () => {
    expectAlways(
      described({ partly: fc.boolean() }),
      (scenario) => {
        const { mapper: whole, sample } = stage({ ...scenario, models: scenario.models.map(withoutAliases) });
        const mapper = scenario.partly ? whole.partial() : whole;
        const problemsOf = validatorOf(toJsonSchema(mapper, { io: 'input' }));
        const data = sample.wire(sentBy(scenario.party));
        for (const body of [data, ...Array.from({ length: 10 }, () => damage(data, scenario.draw, jsonValues))]) {
          if (mapper.tryDeserialize(body).isOk()) equal(problemsOf(body), '');
        }
      },
      SHARE,
    );
  });

  it('the output schema refuses a key outside the view', () => {
    expectAlways(
      described({ shape: modelShapes() }),
      (scenario) => {
        fc.pre(!scenario.models[scenario.shape.index].expose);
        const { mapper, sample } = stage(scenario);
        notEqual(validatorOf(toJsonSchema(mapper))(sample.wire({ ...writtenFor(scenario.party), forges: true })), '');
      },
      SHARE / 2,
    );
  });
});
