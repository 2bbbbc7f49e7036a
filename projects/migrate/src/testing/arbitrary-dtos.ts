// Classes with the old libraries' decorators, and bodies for them.
import 'reflect-metadata';
import * as mapped from '@nestjs/mapped-types';
import * as swagger from '@nestjs/swagger';
import { Exclude, Type } from 'class-transformer';
import { IsOptional, IsString, ValidateNested } from 'class-validator';
import fc from 'fast-check';
import { JUNK, listOf, MODIFIERS, scalarKinds, wellTyped, type Kind, type Sample } from './arbitrary-properties.js';

type Dto = new () => object;

export interface Generated {
  readonly dto: Dto;
  readonly label: string;
  /** The values to try under each key of a body. */
  readonly keys: Readonly<Record<string, fc.Arbitrary<Sample>>>;
}

let count = 0;

const junk = fc.constantFrom<unknown>(...JUNK).map((value) => ({ value, isWellTyped: false }));

export function bodiesOf({ keys }: Generated): fc.Arbitrary<Sample> {
  const slots = Object.entries(keys).map(([key, values]) =>
    fc
      .oneof(
        { arbitrary: values, weight: 12 },
        { arbitrary: fc.constant(wellTyped(undefined)), weight: key.endsWith('_sent') ? 2 : 4 },
        { arbitrary: fc.constant(wellTyped(null)), weight: 1 },
        { arbitrary: junk, weight: 1 },
      )
      .map((sample) => ({ key, ...sample })),
  );
  return fc.tuple(fc.constantFrom({}, { extra: 'ab' }), ...slots).map(([extra, ...all]) => {
    const sent = all.filter(({ value }) => value !== undefined);
    const value = { ...extra, ...Object.fromEntries(sent.map(({ key, value }) => [key, value])) };
    const isSentTwice = sent.some(({ key }) => `${key}_sent` in value);
    return { value, isWellTyped: !isSentTwice && sent.every(({ isWellTyped }) => isWellTyped) };
  });
}

function nestedKinds(depth: number): fc.Arbitrary<Kind> {
  const options = fc.record({
    base: dtos(depth),
    member: fc.option(dtos(depth, ['c', 'd']), { freq: 2 }),
    keepsTag: fc.boolean(),
    isList: fc.boolean(),
    isUnion: fc.boolean(),
    isValidated: fc.constantFrom(true, true, true, false),
  });
  return options.map(({ base, member, keepsTag, isList, isUnion, isValidated }) => {
    if (member) for (const decorate of [IsOptional(), IsString()]) decorate(member.dto.prototype, 'kind');
    const discriminator = member && { property: 'kind', subTypes: [{ name: 'member', value: member.dto }] };
    const tagged = (generated: Generated, kind: string) =>
      bodiesOf(generated).map((sample) => ({ ...sample, value: { ...(sample.value as object), kind } }));
    const items = member ? fc.oneof(tagged(member, 'member'), tagged(base, 'other'), bodiesOf(base)) : bodiesOf(base);
    return {
      label: `${JSON.stringify({ keepsTag, isList, isUnion, isValidated })} of ${base.label} or ${member?.label}`,
      designType: isUnion ? Object : isList ? Array : base.dto,
      decorators: [
        isValidated ? ValidateNested({ each: isList }) : IsOptional(),
        Type(() => base.dto, discriminator ? { discriminator, keepDiscriminatorProperty: keepsTag } : {}),
      ],
      values: isList ? listOf(items) : items,
      initials: isList ? [[]] : [],
    };
  });
}

/** A class with some of these properties. It overrides none of its parent's with another type, as TypeScript would not. */
function classes(depth: number, names: string[], parent?: Generated): fc.Arbitrary<Generated> {
  const kinds = depth ? fc.oneof(scalarKinds, scalarKinds, nestedKinds(depth - 1)) : scalarKinds;
  const modifiers = fc.tuple(fc.boolean(), fc.oneof(fc.constant([]), fc.shuffledSubarray(MODIFIERS, { maxLength: 2 })));
  const properties = fc.array(fc.tuple(kinds, modifiers, fc.nat(6)), { minLength: 1, maxLength: names.length });

  return fc.tuple(properties, fc.nat(15)).map(([declared, strategy]) => {
    const initials: Record<string, unknown> = { undecorated: 1 };
    class Generated extends (parent?.dto ?? class {}) {
      constructor() {
        super();
        Object.assign(this, structuredClone(initials));
      }
    }
    Object.defineProperty(Generated, 'name', { value: `Dto${count++}` });
    if (!strategy) Exclude()(Generated);
    IsOptional()(Generated.prototype, 'extra');

    const keys = { ...parent?.keys };
    const labels = declared.map(([kind, [isOptional, chosen], initial], index) => {
      const key = names[index];
      const all = isOptional ? [MODIFIERS[0], ...chosen] : chosen;
      Reflect.defineMetadata('design:type', kind.designType, Generated.prototype, key);
      for (const decorate of [...kind.decorators, ...all.map((make) => make(key))]) decorate(Generated.prototype, key);
      if (initial < (kind.initials?.length ?? 0)) initials[key] = kind.initials![initial];
      const isRenamed = all.some((make) => String(make).includes('_sent'));
      keys[isRenamed ? `${key}_sent` : key] = kind.values;
      if (isRenamed && initial % 2) keys[key] = kind.values;
      return `${key} = ${JSON.stringify(initials[key])}: ${kind.label} ${all.join(' ')}`;
    });
    const label = `${strategy ? '' : '@Exclude() '}{\n${labels.join(';\n')}\n}${parent ? ` extends ${parent.label}` : ''}`;
    return { dto: Generated, label, keys };
  });
}

const MAPPINGS = [mapped, swagger].flatMap((types): ((dto: Dto) => Dto)[] => [
  (dto) => types.PartialType(dto),
  (dto) => types.PartialType(dto, { skipNullProperties: false }),
  (dto) => types.OmitType(dto, ['b'] as never),
  (dto) => types.PickType(dto, ['a', 'extra'] as never),
  (dto) => types.IntersectionType(dto, class {}),
]);

/** Classes that hold others to this depth: on their own, with a parent, or on one of Nest's mapped types. */
export function dtos(depth: number, names = ['a', 'b']): fc.Arbitrary<Generated> {
  const plain = classes(depth, names);
  const mappedOnes = fc.tuple(plain, fc.constantFrom(...MAPPINGS)).map(([source, map]) => ({
    ...source,
    dto: map(source.dto),
    label: `${String(map)} of ${source.label}`,
  }));
  const heirs = fc.oneof(plain, mappedOnes).chain((parent) => classes(0, ['e'], parent));
  return fc.oneof(
    { arbitrary: plain, weight: 3 },
    { arbitrary: mappedOnes, weight: 1 },
    { arbitrary: heirs, weight: 1 },
  );
}
