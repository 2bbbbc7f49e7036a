import { checked, email, enumOf, Field, integer, isoDate, nullable, taggedUnion, trimmed, uri, uuid } from 'wireform';
import type { Infer } from 'wireform';
import { dateText } from 'wireform/dates';
import { bareNumber, booleanAs, dotNetDate, enumAs, listText, nullAs, numberText } from 'wireform/dialect';
import { typeOf } from '../../test/testing/type-assertions.js';

declare function valueOf<const T>(type: T): Infer<T>;

enum Priority {
  Low,
  High,
}
class Cat {
  lives = 9;
}
class Stranger {
  kind = '';
}

typeOf(valueOf(booleanAs('Y', 'N'))).is<boolean>();
typeOf(valueOf(enumAs({ O: 'open', C: 'closed' }))).is<'open' | 'closed'>();
typeOf(valueOf(enumAs(Priority))).is<Priority>();
typeOf(valueOf(enumAs(new Map([[1, Priority.High] as const])))).is<Priority.High>();
typeOf(valueOf(numberText({ scale: 2 }))).is<number>();
typeOf(valueOf(bareNumber(BigInt))).is<bigint>();
typeOf(valueOf(bareNumber(String))).is<string>();
typeOf(valueOf(dotNetDate)).is<Date>();
typeOf(valueOf(nullAs(dateText('yyyyMMdd'), '', 0))).is<Date | null>();
typeOf(valueOf(listText(enumOf(['a', 'b'])))).is<('a' | 'b')[]>();

typeOf(valueOf([checked(integer, { validate: (stars) => stars > 0 })])).is<number[]>();
typeOf(valueOf(checked(nullable(String), { validate: (text) => text.length > 0 }))).is<string | null>();
typeOf(valueOf(trimmed(email))).is<string>();
typeOf([valueOf(uuid), valueOf(uri), valueOf(isoDate)]).is<string[]>();
typeOf(valueOf(enumOf(['a', 'b'], { fallback: 'b' }))).is<'a' | 'b'>();
typeOf(valueOf(taggedUnion(['meta', 'kind'], { cat: Cat }, { fallback: Stranger }))).is<Cat | Stranger>();

// @ts-expect-error -- a bare number is a bigint or its digits
bareNumber(Number);
// @ts-expect-error -- something must stand for null
nullAs(Date);
// @ts-expect-error -- there is no such way to mark a negative number
numberText({ negative: 'red' });
// @ts-expect-error -- the fallback is no member
enumOf(['a', 'b'], { fallback: 'c' });
// @ts-expect-error -- a rule for another type
checked(String, { validate: (value: number) => value > 0 });

export class Invoice {
  @Field(nullAs(Date, '')) paidAt!: Date | null;
  // @ts-expect-error -- the property holds the program's value, not the wire's
  @Field(booleanAs('Y', 'N')) isPaid!: 'Y' | 'N';
  // @ts-expect-error -- the property cannot hold null
  @Field(nullAs(Date, '')) dueAt!: Date;
}
