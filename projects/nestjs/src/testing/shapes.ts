import { enumOf, Field, integer, taggedUnion } from 'wireform';
import { ApiProperty } from '@nestjs/swagger';

export class Point {
  @ApiProperty({ description: 'From the left' }) @Field(integer) x!: number;
  @Field(integer, { optional: true }) y?: number;
}

export class Dot {
  @Field(Point) at!: Point;
  @ApiProperty({ description: 'Of a dot' }) @Field([String]) labels!: string[];
  @Field(String, { groups: ['admin'], optional: true }) owner?: string;
}

export class Ring {
  @Field(integer) radius!: number;
}

export class Unknown {
  @ApiProperty({ description: 'Of any other' }) @Field(String, { optional: true }) note?: string;
}

export class NumberedDot extends Dot {
  @Field(enumOf([1])) version = 1;
}

export class FilledDot extends Dot {
  @Field(Boolean) filled = true;
}

/** For each kind of tag: a union, the keys that choose its dot, and those keys in a query. */
export const UNIONS = {
  path: [taggedUnion(['meta', 'type'], { ring: Ring, dot: Dot }), { meta: { type: 'dot' } }, 'meta[type]=dot'],
  number: [taggedUnion('version', { 1: NumberedDot, 2: Ring }), { version: 1 }, 'version=1'],
  boolean: [taggedUnion('filled', { false: Ring, true: FilledDot }), { filled: true }, 'filled=true'],
  nested: [
    taggedUnion('kind', { ring: Ring, mark: taggedUnion(['meta', 'type'], { dot: Dot }) }),
    { kind: 'mark', meta: { type: 'dot' } },
    'kind=mark&meta.type=dot',
  ],
  fallback: [taggedUnion('kind', { dot: Dot }, { fallback: Unknown }), { kind: 'dot' }, 'kind=dot'],
} as const;
