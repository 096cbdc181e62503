import { expect, test } from 'vitest';
import { docsBlock, UserProject } from '../support/user-project.js';

test('actionlint accepts the workflow in the docs, also with the steps for code scanning', () => {
  const workflow = docsBlock('ci.md', 'yaml');
  const project = new UserProject({
    'annotations.yml': workflow,
    'scanning.yml': workflow + docsBlock('ci.md', 'yaml', 'upload-sarif').replace(/^(?=.)/gm, '      '),
    'broken.yml': workflow.replace('runs-on', 'runs-in'),
  });
  expect(project.run('actionlint', ['annotations.yml', 'scanning.yml'])).toMatchObject({ status: 0, stdout: '' });
  expect(project.run('actionlint', ['broken.yml']).status, 'the check can fail').toBe(1);
});
