import fc from 'fast-check';
import { InvalidArgumentError } from 'wireform';
import { fromString, registerDeserialize, registerSerialize, SerdeRegistry, serialize, toString } from 'wireform/serde';
import { errorOf, issuesOf } from '../../../core/test/testing/engines.js';
import { Cell, cellRegistry } from './testing/cells.js';

describe('serde with JSON', () => {
  const registry = cellRegistry();

  /** Options under which `Box` is written and read by these functions. */
  class Box {
    constructor(readonly content?) {}
  }
  function boxed({ write, read }) {
    const registry = cellRegistry();
    if (write) registry.registerSerialize(Box, write);
    if (read) registry.registerDeserialize(Box, read);
    return { registry };
  }

  it('round-trips a class of the global registry, which an isolated one does not see', () => {
    class Size extends Cell {}
    registerSerialize(Size, (serializer, size) => {
      const sides = serializer.serializeIterable();
      for (const side of [size.row, size.column]) sides.serializeElement(side);
      return sides.end();
    });
    registerDeserialize(Size, (deserializer) =>
      deserializer.deserializeIterable({ visitIterable: ([row, column]) => new Size(row, column) }),
    );
    expect(toString(new Size(1, 1))).toBe('[1,1]');
    expect(fromString('[1,1]', Size)).toEqual(new Size(1, 1));
    expect(issuesOf(() => toString(new Size(1, 1), { registry: new SerdeRegistry() }))).toEqual([': unsupported']);
  });

  it('uses an isolated registry at every depth, and only for that call', () => {
    expect(toString({ path: [new Cell(2, 3)] }, { registry })).toBe('{"path":[[2,3]]}');
    expect(fromString('[[2,3]]', [Cell], { registry })).toEqual([new Cell(2, 3)]);
    expect(issuesOf(() => toString({ path: [new Cell(2, 3)] }))).toEqual(['path.0: unsupported']);
  });

  it("writes a subclass by its parent's function", () => {
    class Corner extends Cell {}
    expect(toString(new Corner(0, 7), { registry })).toBe('[0,7]');
  });

  it('round-trips any JSON value', () => {
    fc.assert(fc.property(fc.jsonValue(), (value) => void expect(fromString(toString(value))).toEqual(value)));
  });

  it('writes any iterable as an array, and leaves undefined out of objects', () => {
    const value = { set: new Set([1]), map: new Map([[1, 'a']]), keys: ['x'].keys(), gone: undefined, in: [undefined] };
    expect(toString(value)).toBe('{"set":[1],"map":[[1,"a"]],"keys":[0],"in":[null]}');
  });

  it('keeps large integers exact, and numbers as numbers', () => {
    expect(toString(9007199254740993n)).toBe('"9007199254740993"');
    for (const text of ['"9007199254740993"', '9007199254740993']) {
      expect(fromString(text, BigInt)).toBe(9007199254740993n);
    }
    expect(fromString(toString([2 ** 60, -0]))).toEqual([2 ** 60, -0]);
    expect(issuesOf(() => fromString('9007199254740993', Number))).toEqual([': imprecise']);
  });

  it('reads __proto__ as data', () => {
    expect(Object.keys(fromString('{"__proto__":{"x":1}}'))).toEqual(['__proto__']);
  });

  it('says where a symbol, a function or NaN is, which JSON cannot carry', () => {
    expect(errorOf(() => toString({ a: [Symbol()] })).message).toMatch(/^a\[0]: JSON cannot carry a symbol/);
    expect(errorOf(() => toString({ run() {} })).message).toMatch(/^run: JSON cannot carry a function/);
    expect(issuesOf(() => toString([NaN]))).toEqual(['0: invalid_value']);
    for (const method of ['deserializeSymbol', 'deserializeFunction']) {
      const options = boxed({ read: (deserializer) => deserializer[method]({}) });
      expect(errorOf(() => fromString('"x"', Box, options)).message).toMatch(/^JSON cannot carry/);
    }
  });

  it('says where the input is wrong', () => {
    const issues = (text) => issuesOf(() => fromString(text, [Cell], { registry }));
    expect(issues('[[1,"2"],[1],{}]')).toEqual(['0.1: invalid_type', '1.1: missing', '2: invalid_type']);
    expect(issues('[[1,')).toEqual([': syntax']);
  });

  it('stops at a cycle and at deep input, and works afterwards', () => {
    const loop = [];
    loop.push(loop, loop);
    expect(errorOf(() => toString(loop)).issues[0].code).toBe('too_deep');
    expect(errorOf(() => fromString('['.repeat(5000) + ']'.repeat(5000))).issues[0].code).toBe('too_deep');
    expect(toString([[]])).toBe('[[]]');
  });

  it('lets a visitor pick entries by key, and skip others', () => {
    function visitObject(access) {
      while (access.nextKey() !== 'cell');
      return new Box([access.nextValue(Cell), ...access]);
    }
    const options = boxed({ read: (deserializer) => deserializer.deserializeObject({ visitObject }) });
    expect(fromString('{"a":1,"cell":[2,3],"z":[4]}', Box, options).content).toEqual([new Cell(2, 3), ['z', [4]]]);
  });

  it("calls a visitor's methods on it, and takes no default for the class", () => {
    class BoxVisitor {
      unit = 'cm';
      visitNumber(number) {
        return new Box(number + this.unit);
      }
    }
    const options = boxed({ read: (deserializer) => deserializer.deserializeAny(new BoxVisitor()) });
    expect(fromString('5', Box, options)).toEqual(new Box('5cm'));
    expect(errorOf(() => fromString('"5"', Box, options)).message).toBe('Expected the data of Box, but got a string.');
  });

  it('lets a function hand its serializer on, and need not return the result', () => {
    const options = boxed({ write: (serializer, box) => void serialize(serializer, box.content) });
    expect(toString([new Box(new Cell(2, 3))], options)).toBe('[[2,3]]');
    expect(issuesOf(() => toString([new Box({ bad: NaN })], options))).toEqual(['0.bad: invalid_value']);
  });

  it('keeps what a function threw as the cause', () => {
    const error = errorOf(() => toString([new Box()], boxed({ write: (_serializer, box) => box.content.secret })));
    expect(error.message).toBe('[0]: The Serialize function of Box threw an error. See the cause.');
    expect(error.cause).toBeInstanceOf(TypeError);
  });

  it("says what is wrong with the program's own calls", () => {
    const keyless = (deserializer) => deserializer.deserializeObject({ visitObject: (access) => access.nextValue() });
    const mistakes: [() => unknown, RegExp][] = [
      [() => toString(new Box(), boxed({ write: (serializer) => serializer.serializeObject() })), /end\(\) one value/],
      [() => fromString('{"a":1}', Box, boxed({ read: keyless })), /Call nextKey/],
      [() => fromString(undefined), /takes JSON text/],
      [() => toString(1, { groups: [] }), /unknown option 'groups'/],
      [() => registry.registerSerialize(Box, undefined), /a class, and then a function/],
      [() => registry.registerDeserialize(Array, () => []), /part of the data model/],
    ];
    for (const [mistake, message] of mistakes) expect(mistake).toThrowError(InvalidArgumentError, message);
  });
});
