import { curry, Err, None, Ok, Option, Result, Some } from 'wireform/result';

const never = () => fail('This step must not run.');
const double = (number) => number * 2;
const add = (sum, number) => sum + number;

describe('coming from kojima', () => {
  describe('Option', () => {
    it('is made by of and zero, and None may be called', () => {
      expect(Option.of(3)).toEqual(Some(3));
      expect(Option.zero()).toBe(None);
      expect(None()).toBe(None);
    });

    it('says which it is, and holds undefined like any value', () => {
      expect([Some(3), Some(undefined), None].map((option) => [option.isSome(), option.isNone()])).toEqual([
        [true, false],
        [true, false],
        [false, true],
      ]);
    });

    it('chains and maps until a step gives None', () => {
      expect(Some(3).chain((count) => Some(`${count} eggs`))).toEqual(Some('3 eggs'));
      expect(Some(3).map(double)).toEqual(Some(6));
      expect(Some(3).chain(None).map(never).chain(never)).toBe(None);
    });

    it('takes the first that has a value', () => {
      expect([Some(3).alt(None), None.alt(Some(3)), Some(3).alt(Some(4))]).toEqual([Some(3), Some(3), Some(3)]);
      expect(None.alt(None)).toBe(None);
    });

    it('folds with the initial value first', () => {
      expect([Some('b').fold(add, 'a'), None.fold(never, 'a')]).toEqual(['ab', 'a']);
    });
  });

  describe('Result', () => {
    it('is made by of and zero', () => {
      expect([Result.of(3), Result.zero()]).toEqual([Ok(3), Err(undefined)]);
    });

    it('says which it is, even with nothing in it', () => {
      expect([Ok(undefined), Err(undefined)].map((result) => [result.isOk(), result.isErr()])).toEqual([
        [true, false],
        [false, true],
      ]);
    });

    it('chains and maps until a step fails', () => {
      expect(Ok(3).chain((count) => Ok(`${count} eggs`))).toEqual(Ok('3 eggs'));
      expect(Ok(3).map(double).chain(Ok).value).toBe(6);
      expect(
        Ok(3)
          .chain(() => Err('dropped'))
          .map(never)
          .chain(never).error,
      ).toBe('dropped');
    });

    it('takes the first success', () => {
      expect([Ok(3).alt(Err('b')), Err('a').alt(Ok(3)), Ok(3).alt(Ok(4))]).toEqual([Ok(3), Ok(3), Ok(3)]);
    });

    it('keeps the first of two failures', () => {
      expect([Result.zero().alt(Err('b')), Err('a').alt(Result.zero())]).toEqual([Result.zero(), Err('a')]);
    });

    it('folds with the initial value first', () => {
      expect([Ok('b').fold(add, 'a'), Err('b').fold(never, 'a')]).toEqual(['ab', 'a']);
    });

    it('maps either side', () => {
      expect([Ok(3).bimap(double, never), Err(4).bimap(never, double)]).toEqual([Ok(6), Err(8)]);
    });

    it('is not changed by a chain that fails, or by anything else', () => {
      const result = Ok(3);
      result.chain(Err);
      expect(result.isErr()).toBeFalse();
      expect([result, Err(3), Some(3), None].every(Object.isFrozen)).toBeTrue();
    });
  });

  describe('curry', () => {
    const join = curry((a, b, c) => `${a}${b}${c}`);

    it('takes its arguments in any number of calls', () => {
      expect([join(1)(2)(3), join(1, 2)(3), join(1)(2, 3), join(1, 2, 3)]).toEqual(Array(4).fill('123'));
    });

    it('lets a partial application be used again', () => {
      const started = join(1);
      expect([started(2)(3), started(4)(5)]).toEqual(['123', '145']);
    });
  });
});
