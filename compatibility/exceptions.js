const OF_BOTH = ['closures', 'generated code'].map((engine) => ({
  spec: `patch (${engine}) checks a rule on the merged object, and takes its changes back if that fails`,
  reason: 'It expected a JSON column to change in place, where no ORM notices.',
}));

const OF_1_0 = [
  ...OF_BOTH,
  ...['zod', 'valibot'].flatMap((library) =>
    ['closures', 'generated code'].map((engine) => ({
      spec: `validate with ${library} (${engine}) refuses a schema that is async`,
      reason: "An async schema is the program's mistake. It was reported as the data's, and so as a 400.",
    })),
  ),
  ...['Express', 'Fastify'].flatMap((platform) => [
    ...[
      'gets a 400 when there is none',
      'gets a problem when it is empty application/json',
      'gets a problem when it is empty application/vnd.legacy+json',
    ].map((name) => ({
      spec: `A body, on ${platform}, ${name}`,
      reason: 'Where no field is required, no body is as good as {}.',
    })),
    {
      spec: `A body, on ${platform}, gets a 415 with {"content-type":"text/csv; charset=latin1"}`,
      reason: 'CSV is read in the charset that it is labelled with.',
    },
    {
      spec: `A body, on ${platform}, never rounds a 64-bit integer in plain JSON, and names the option that keeps it`,
      reason: 'Such an integer is read exactly, with no option.',
    },
  ]),
  ...['Date', 'Time', 'DateTime', 'UnixSeconds', 'UnixMillis'].map((format) => ({
    spec: `dateMapper guesses nothing for ${format}`,
    reason: 'On its own, a dateMapper gives undefined for null, as the one in @softeq/data-mappers does.',
  })),
  ...['closures', 'generated code'].flatMap((engine) => [
    {
      spec: `coerce (${engine}) does nothing when writing`,
      reason: "With coerce, a row's decimal or text is written as the declared type. It was refused.",
    },
    {
      spec: `taggedUnion (${engine}) reports a missing or unknown tag at the tag, with the allowed values, in both directions`,
      reason: 'It compares whole issues, which now have params as well.',
    },
  ]),
  {
    spec: 'the manual runs the examples of docs/errors.md with the results that it shows',
    reason: 'It compares a whole issue, which now has params as well.',
  },
  {
    spec: 'provideSerializer generates no code unless jit is asked for',
    reason: "A browser's bundle has no generator unless it imports wireform/jit. The results are the same.",
  },
];

const OF_1_1 = [
  ...OF_BOTH,
  ...[
    "modelOf, beside Nest's ValidationPipe, refuses what it cannot carry by its name, in any class and however that is held",
    ...['Express', 'Fastify'].flatMap((platform) =>
      ['route', 'message', 'event'].map(
        (handler) =>
          `modelOf refuses by name at start-up, on ${platform}, a nested class that it cannot read for a ${handler}`,
      ),
    ),
  ].map((spec) => ({ spec, reason: 'Its example of what is refused is an async validator, which now runs.' })),
  ...['closures', 'generated code'].flatMap((engine) => [
    {
      spec: `a format's nulls: 'omit' (${engine}) leaves null out, unless the field spells it`,
      reason: 'It left out a null that then read back as the default of its field.',
    },
  ]),
  ...['Express', 'Fastify'].map((platform) => ({
    spec: `Beside an application's own interceptors, allRoutes, on ${platform}, gives a route's own the instance, and sends what they pick from it`,
    reason: 'It expected a hidden address to be sent once an interceptor had copied it.',
  })),
];

/**
 * Released specs that pinned a wrong result, or an error that is now a success, each as `{ release, spec, reason }`. `spec`
 * is the full name, as a failed check prints it. They still run: an entry that matches no spec, or whose spec passes, is a
 * failure.
 */
export const exceptions = [
  ...OF_1_0.map((exception) => ({ release: '1.0.0', ...exception })),
  ...OF_1_1.map((exception) => ({ release: '1.1.0', ...exception })),
];

/** Where a release's test gave, as its example of a mistake, what has since been given a meaning. It gets another example. */
export const substitutions = [
  'projects/nestjs/src/index.test-d.ts',
  'build/spec/projects/nestjs/src/request/deserialize.spec.js',
].map((file) => ({ release: '1.0.0', file, text: "from: 'headers'", substitute: "from: 'cookies'" }));
