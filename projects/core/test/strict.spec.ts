import { trimmed } from 'wireform';
import { describeOnBothEngines, issuesOf } from './testing/engines.js';
import { ADMIN, modelOf, refusalOf } from './testing/models.js';

describeOnBothEngines('a strict registry', (registry) => {
  const strict = registry({}, { strict: true });
  const Note = modelOf({
    text: String,
    tag: { type: trimmed(String), optional: true },
    due: { type: Date, optional: true, nullable: true },
    author: { type: String, groups: ['admin'] },
    reply: { type: String, when: (_note, { context }) => !!context?.replies },
  });

  it('reports a required field that is missing when it writes', () => {
    for (const method of ['serialize', 'encode']) {
      expect(issuesOf(() => strict.mapper([Note])[method]([{ text: 'a' }, {}]))).toEqual(['1.text: missing']);
    }
    expect(registry().mapper(Note).serialize({})).toEqual({});
  });

  it('misses a field only where the view has it', () => {
    const write = (context) => strict.mapper(Note, null, context).serialize({ text: 'a' });
    expect(write(null)).toEqual({ text: 'a' });
    expect(issuesOf(() => write(ADMIN))).toEqual(['author: missing']);
    expect(issuesOf(() => write({ replies: true }))).toEqual(['reply: missing']);
  });

  it('writes a partial row where the context says that it is one', () => {
    expect(strict.mapper(Note, null, { incomplete: true }).serialize({ tag: 'a' })).toEqual({ tag: 'a' });
    expect(issuesOf(() => strict.mapper(Note).serialize({ tag: 'a' }))).toEqual(['text: missing']);
  });

  it('refuses a patch that would unset a field which cannot be null', () => {
    const notes = strict.mapper(Note);
    expect(issuesOf(() => notes.patch({ tag: 'a' }, { tag: null }))).toEqual(['tag: invalid_type']);
    expect(issuesOf(() => notes.patch({ tag: 'a' }, { tag: ' ' }))).toEqual(['tag: missing']);
    expect(notes.patch({ due: new Date() }, { due: null })).toEqual({ due: null });
  });

  it('refuses to merge into a required column that was not loaded', () => {
    const Account = modelOf({ name: String, settings: Object, extras: { type: Object, optional: true } });
    const patch = (data) => strict.mapper(Account).patch({ name: 'Ada' }, data);
    expect(issuesOf(() => patch({ settings: { theme: 'dark' } }))).toEqual(['settings: unsupported']);
    expect(patch({ extras: { a: 1 } }).extras).toEqual({ a: 1 });
  });

  it('takes only true or false', () => {
    expect(refusalOf(() => registry({}, { strict: 'yes' }))).toContain('true or false');
  });
});
