// One model in each library, as the source of a module. `read` and `write` are its calls with default options, and
// `check` reads with an async rule that passes, where the library has rules of one's own.
export const LIBRARIES = {
  wireform: `
    import { defineModel, SerializerFactory } from 'wireform';
    import { answer, asyncRule, readAsync } from 'wireform/async';
    export class User {}
    defineModel(User, { fields: { name: String, email: { type: String, groups: ['admin'], optional: true } } });
    const serializer = SerializerFactory();
    export const read = (data) => serializer.deserialize(data, User);
    export const write = (row, groups) => serializer.mapper(User, null, { groups }).serialize(row);
    export function check(data) {
      const rule = asyncRule({ code: 'taken', message: 'This name is taken.' });
      const Checked = defineModel(class {}, { fields: { name: { type: String, validate: rule } } });
      return readAsync(serializer.mapper(Checked), data, { answers: [answer(rule, async () => [true])] });
    }`,

  'class-transformer': `
    import { Expose, instanceToPlain, plainToInstance } from 'class-transformer';
    export class User {}
    Expose()(User.prototype, 'name');
    Expose({ groups: ['admin'] })(User.prototype, 'email');
    export const read = (data) => plainToInstance(User, data);
    export const write = (row, groups) => instanceToPlain(Object.assign(new User(), row), { groups });`,

  'class-transformer + class-validator': `
    import { Expose, instanceToPlain, plainToInstance } from 'class-transformer';
    import { IsOptional, IsString, validateOrReject, validateSync, ValidateBy } from 'class-validator';
    export class User {}
    for (const decorate of [Expose(), IsString()]) decorate(User.prototype, 'name');
    for (const decorate of [Expose({ groups: ['admin'] }), IsOptional(), IsString()]) decorate(User.prototype, 'email');
    function valid(user) {
      const errors = validateSync(user);
      if (errors.length) throw errors;
      return user;
    }
    export const read = (data) => valid(plainToInstance(User, data));
    export const write = (row, groups) => instanceToPlain(valid(Object.assign(new User(), row)), { groups });
    export function check(data) {
      class Checked {}
      ValidateBy({ name: 'passes', async: true, validator: { validate: async () => true } })(Checked.prototype, 'name');
      return validateOrReject(plainToInstance(Checked, data));
    }`,

  zod: `
    import * as z from 'zod';
    const User = z.object({ name: z.string(), email: z.string().optional() });
    export const read = (data) => User.parse(data);
    export const write = (row) => User.encode(row);
    export const check = (data) => User.refine(async () => true).parseAsync(data);`,

  'zod/mini': `
    import * as z from 'zod/mini';
    const User = z.object({ name: z.string(), email: z.optional(z.string()) });
    export const read = (data) => z.parse(User, data);
    export const write = (row) => z.encode(User, row);
    export const check = (data) => z.parseAsync(User.check(z.refine(async () => true)), data);`,

  typia: `
    import typia from 'typia';
    export class User { name!: string; email?: string }
    export const read = typia.misc.createAssertClone<User>();
    export const write = typia.misc.createAssertClone<User>();`,
};
