import { expect, test } from 'vitest';
import { confineToScripts, scriptOf } from '../../src/project/vue.js';

const component = [
  '<!-- <script>old()</script> -->',
  '<template><p>😀</p></template>',
  '<script setup lang="ts" generic="T extends Set<string>">',
  'run();',
  '</script>',
].join('\r\n');
const code = component.indexOf('run');

test('a script keeps its offsets and lines', () => {
  const { text, lang } = scriptOf(component);
  expect({ lang, code: text.trim(), offset: text.indexOf('run'), length: text.length }).toEqual({
    lang: 'ts',
    code: 'run();',
    offset: code,
    length: component.length,
  });
  expect(text.split('\r\n')).toHaveLength(5);
});

test('an insertion at the top of the file lands on the first line of the script', () => {
  expect(confineToScripts(component, { start: 0, end: 0, text: 'x' })).toEqual({ start: code, end: code, text: 'x' });
});

test('an edit that would touch the markup is refused', () => {
  expect(confineToScripts(component, { start: 0, end: code + 1, text: '' })).toBeUndefined();
  expect(confineToScripts(component, { start: code, end: component.length, text: '' })).toBeUndefined();
});
