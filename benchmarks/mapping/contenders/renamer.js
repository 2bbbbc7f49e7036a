/** A function that renames keys in one object literal, as a person would write it for a library that cannot. */
export function renamer(fields, from, to) {
  const members = fields.map((field) => `${JSON.stringify(field[to])}: o[${JSON.stringify(field[from])}]`);
  return new Function('o', `return { ${members.join(', ')} };`);
}
