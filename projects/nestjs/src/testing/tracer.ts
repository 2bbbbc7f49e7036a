/** Wraps a provider as `@nestjs/observe` does: each method is another function, with a copy of its metadata. */
function instanceDecorator(instance: unknown): unknown {
  if (typeof instance !== 'object' || !instance || Array.isArray(instance)) return instance;
  return new Proxy(instance, {
    get(target, key) {
      const member = Reflect.get(target, key);
      if (typeof member !== 'function' || key === 'constructor') return member;
      const wrapper = Object.defineProperty(member.bind(target), 'name', { value: member.name });
      for (const name of Reflect.getMetadataKeys(member)) {
        Reflect.defineMetadata(name, Reflect.getMetadata(name, member), wrapper);
      }
      return wrapper;
    },
  });
}

/** The options of a traced application. Older versions of Nest pass them over. */
export const TRACED: object = { instrument: { instanceDecorator } };
