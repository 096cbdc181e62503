# The hook runs the copy that the project has installed, so it gives the same reports as the editor and CI.
- id: hashset-lint
  name: hashset-lint
  description: Finds the bugs that come from Set and Map comparing objects by reference.
  entry: node_modules/.bin/hashset-lint
  language: system
  files: \.[cm]?[jt]sx?$
  # One process builds each TypeScript program once, and sees both ends of a fix.
  require_serial: true
