import type { ModelDeclaration } from '../declarations/declaration.js';
import type { ModelValidator } from '../declarations/options.js';
import type { Home } from './plan.js';

/** How a class defines a property on its prototype, and which class that is. */
export interface Member extends PropertyDescriptor {
  readonly model: ModelDeclaration;
}

/** The getter of a derived class, which only runs another class's. */
export type Delegate = (() => unknown) & { original?: Member };

export function homeOf(
  declarations: readonly ModelDeclaration[],
  { typeArguments, coerces = false }: Partial<Home> = {},
): Home {
  return { declarations, typeArguments, coerces, traits: undefined };
}

/** The home of one of a model's fields or rules. It is the model's own, unless that was derived from another. */
export function homeOfPart(model: Home, part: string | ModelValidator): Home {
  const [own] = model.declarations;
  const origins = own.origins?.get(part);
  return origins ? homeOf([own, ...origins], model) : model;
}

const nestedHomes = /* @__PURE__ */ new WeakMap<Home, Home>();

/** The home of a row inside another's callback. That may well be written for the class that the row's was derived from. */
export function homeOfNested(model: Home, row: object): Home {
  const [own] = model.declarations;
  if (!own.origins || row instanceof own.class) return model;
  if (!nestedHomes.has(model))
    nestedHomes.set(model, homeOf([own, ...new Set([...own.origins.values()].flat())], model));
  return nestedHomes.get(model)!;
}

/** The accessor or method that an instance has under this key. */
export function memberOf({ declarations }: Home, key: PropertyKey): Member | undefined {
  for (const model of declarations) {
    for (const prototype of prototypesOf(model)) {
      const member = Object.getOwnPropertyDescriptor(prototype, key);
      if (member) return (member.get as Delegate | undefined)?.original ?? { ...member, model };
    }
  }
  return undefined;
}

/** A class's prototype and those above it, except the one that all objects share. */
export function prototypesOf(model: ModelDeclaration): object[] {
  const prototypes: object[] = [];
  for (let next: unknown = model.class.prototype; next; next = Object.getPrototypeOf(next)) prototypes.push(next);
  return prototypes.length > 1 ? prototypes.slice(0, -1) : prototypes;
}

/** Whether an instance takes this getter's value in, through a setter or through `create`. It may give out another. */
export function takesValue(member: Member): boolean {
  return !!member.set || !!member.model.create;
}
