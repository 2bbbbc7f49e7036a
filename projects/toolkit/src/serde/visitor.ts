import type { IVisitor } from './data-model.js';

/** For back ends: completes a visitor. A method that it lacks gives the value as plain data. */
export function withDefaults<T>(visitor: Partial<IVisitor<T>>): IVisitor<T> {
  const asItIs = (value: unknown): T => value as T;
  return {
    visitBoolean: visitor.visitBoolean?.bind(visitor) ?? asItIs,
    visitNumber: visitor.visitNumber?.bind(visitor) ?? asItIs,
    visitBigInt: visitor.visitBigInt?.bind(visitor) ?? asItIs,
    visitString: visitor.visitString?.bind(visitor) ?? asItIs,
    visitSymbol: visitor.visitSymbol?.bind(visitor) ?? asItIs,
    visitFunction: visitor.visitFunction?.bind(visitor) ?? asItIs,
    visitNull: visitor.visitNull?.bind(visitor) ?? (() => null as T),
    visitObject: visitor.visitObject?.bind(visitor) ?? ((access) => Object.fromEntries(access) as T),
    visitIterable: visitor.visitIterable?.bind(visitor) ?? ((access) => [...access] as T),
  };
}
