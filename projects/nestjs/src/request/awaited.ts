import { Logger } from '@nestjs/common';

/** A promise that knows whether anything waits for it. `await` calls the `then` of a subclass. */
class Watched<T> extends Promise<T> {
  isAwaited = false;

  override then<A = T, B = never>(
    onValue?: ((value: T) => A | PromiseLike<A>) | null,
    onError?: ((error: unknown) => B | PromiseLike<B>) | null,
  ): Promise<A | B> {
    this.isAwaited = true;
    return super.then(onValue, onError);
  }
}

/** If a handler forgets `await`, a client's bad patch must not end the process as an unhandled rejection. */
export function mustBeAwaited<T>(patching: Promise<T>, route: string): Promise<T> {
  const watched = new Watched<T>((resolve) => resolve(patching));
  const check = (): void => {
    if (watched.isAwaited) return;
    new Logger('SerializerModule').error(`${route} has a patch with an async rule, and has not awaited it.`);
  };
  void watched.then(check, check);
  watched.isAwaited = false;
  return watched;
}
