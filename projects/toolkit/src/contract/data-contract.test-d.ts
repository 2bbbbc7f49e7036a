import { Field } from 'wireform';
import { DataContract, InvalidValueError } from 'wireform/contract';

// eslint-disable-next-line @typescript-eslint/no-explicit-any -- a mixin's base must have this signature
function Dated<Base extends new (...args: any[]) => object>(base: Base) {
  class WithDate extends base {
    @Field(Date) since!: Date;
  }
  return WithDate;
}

class Stay extends Dated(DataContract) {
  @Field(Number) nights!: number;
}

Stay.fromJson('{}').since satisfies Date;
Stay.fromObject({}, 'agency', { groups: ['staff'], locale: 'nb' }).nights satisfies number;
new Stay().toJson() satisfies string;
new InvalidValueError('nights').memberName satisfies string;

// @ts-expect-error the result is a Stay
Stay.fromObject({}).nights satisfies string;
// @ts-expect-error a valid instance has no invalid property
new Stay().findFirstInvalidProperty() satisfies string;
// @ts-expect-error groups are a list
new Stay().validate({ groups: 'staff' });
