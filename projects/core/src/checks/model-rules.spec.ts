import { defineModel, Field, Serializable } from 'wireform';
import { z } from 'zod';
import { describeOnBothEngines, errorOf, issuesOf } from '../../test/testing/engines.js';
import { modelOf } from '../../test/testing/models.js';

@Serializable({
  naming: 'snake_case',
  validate: { test: (span) => span.from <= span.upTo, path: ['upTo'], code: 'order' },
})
class Span {
  @Field(Number) from = 0;
  @Field(Number) upTo = 0;
}

describeOnBothEngines("a class's rules", (registry) => {
  it('put their issue at the wire key of a property', () => {
    expect(issuesOf(() => registry().deserialize([{ from: 2, up_to: 1 }], [Span]))).toEqual(['0.up_to: order']);
    expect(registry().deserialize({ from: 1, up_to: 1 }, Span)).toBeInstanceOf(Span);
  });

  it('wait until the fields are sound', () => {
    expect(issuesOf(() => registry().deserialize({ from: 'x', up_to: -1 }, Span))).toEqual(['from: invalid_type']);
  });

  it("take a Standard Schema, whose paths become the wire's", () => {
    const validate = z.object({ spans: z.array(z.object({ upTo: z.number().max(5) })) });
    const Plan = modelOf({ spans: { type: [Span], name: ['all', 'spans'] } }, { validate });
    const data = { all: { spans: [{ from: 0, up_to: 9 }] } };
    expect(issuesOf(() => registry().deserialize(data, Plan))).toEqual(['all.spans.0.up_to: failed_validation']);
  });

  it('are inherited and added to', () => {
    @Serializable({ validate: { test: (span) => span.from > 5, message: 'Too early.' } })
    class LateSpan extends Span {}
    const { issues } = errorOf(() => registry().deserialize({ from: 2, up_to: 1 }, LateSpan));
    expect(issues.map(({ code }) => code)).toEqual(['order', 'failed_validation']);
  });

  it('judge the result of a patch, at any depth, and undo it', () => {
    const mapper = registry().mapper(modelOf({ span: Span }));
    const trip = mapper.deserialize({ span: { from: 1, up_to: 3 } });
    expect(issuesOf(() => mapper.patch(trip, { span: { from: 4 } }))).toEqual(['span.up_to: order']);
    expect(trip.span.from).toBe(1);
    expect(mapper.patch(trip, { span: { from: 4, up_to: 5 } }).span.from).toBe(4);
  });

  it('do not run under partial, or with validate: false', () => {
    expect(registry().mapper(Span).partial().deserialize({ from: 4 })).toEqual({ from: 4 });
    const serializer = registry();
    expect(serializer.deserialize({ from: 2, up_to: 1 }, Span, null, { validate: false }).from).toBe(2);
    expect(issuesOf(() => serializer.deserialize({ from: 2, up_to: 1 }, Span))).toEqual(['up_to: order']);
  });

  it('hold for what a salvage keeps', () => {
    const rows = [
      { from: 2, up_to: 1 },
      { from: 1, up_to: 2 },
    ];
    expect(
      registry()
        .mapper([Span])
        .salvage(rows, { compact: true })
        .value.map(({ from }) => from),
    ).toEqual([1]);
  });

  it('refuse a path that names no field', () => {
    const Typo = defineModel(class Typo {}, { fields: { a: Number }, validate: { test: () => true, path: ['b'] } });
    expect(() => registry().deserialize({ a: 1 }, Typo)).toThrowError(/Typo\.b is in the path of a rule/);
  });
});
