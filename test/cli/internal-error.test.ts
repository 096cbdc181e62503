import { expect, onTestFinished, test, vi } from 'vitest';
import { createRule } from '../../rules/rule.js';
import { lint } from '../../src/cli/lint.js';
import { addRule } from '../engine/extra-rule.js';
import { bug, ruleId, UserProject } from '../support/user-project.js';

test('a rule that throws is named with its file, the other rules and files finish, and the exit code is 2', () => {
  addRule(
    createRule({
      name: 'faulty',
      meta: { type: 'problem', docs: { description: '', recommended: 'error' }, schema: [], messages: {} },
      create({ file }) {
        if (file.fileName.endsWith('a.js')) throw new TypeError('no such node\n    at a stack');
      },
    }),
  );
  const project = new UserProject({ 'a.js': bug, 'b.js': bug });
  const output = vi.spyOn(process.stdout, 'write').mockReturnValue(true);
  onTestFinished(() => {
    output.mockRestore();
  });

  expect(lint(project.root, [], { format: 'json' })).toBe(2);
  expect(JSON.parse(String(output.mock.calls[0]?.[0]))).toMatchObject([
    {
      messages: [
        { fatal: true, message: `Internal error in hashset/faulty on ${project.path('a.js')}: no such node` },
        { ruleId },
      ],
    },
    { messages: [{ ruleId }] },
  ]);
});
