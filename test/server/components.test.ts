import { expect, test } from 'vitest';
import { PAGES } from '../project/translation/components.js';
import { UserProject } from '../support/user-project.js';
import { Editor } from './editor.js';

test.for(Object.entries(PAGES))(
  '%s gets diagnostics, disable comments and fixes at its own places',
  async ([name, text]) => {
    const project = UserProject.linked({ [name]: text });
    const uri = project.uri(name);
    const editor = await new Editor().initialize([project.uri('.')]);
    await editor.open(uri);
    const places = (await editor.diagnostics(uri)).map(({ range }) => editor.text(uri, range));
    expect(places.sort()).toEqual(['{ x, y: 0 }', '{ x: 1 }']);

    for (const left of [1, 0]) {
      const disable = (await editor.actions(uri, ['quickfix'])).find(({ title }) => title.startsWith('Disable'));
      await editor.apply(disable?.edit);
      expect(await editor.diagnostics(uri)).toHaveLength(left);
    }

    await editor.edit(uri, text);
    const [fixAll] = await editor.actions(uri, ['source.fixAll']);
    await editor.apply(fixAll?.edit);
    expect(await editor.diagnostics(uri)).toEqual([]);
    expect(editor.text(uri).match(/new HashSet/g)).toHaveLength(2);
  },
);
