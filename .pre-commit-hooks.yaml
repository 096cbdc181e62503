# The hook runs the copy that the project has installed, so it gives the same reports as the editor and CI.
- id: hashset-lint
  name: hashset-lint
  description: Finds the bugs that come from Set and Map comparing objects by reference.
  entry: scripts/pre-commit-hook.mjs
  # pre-commit's name for a script whose environment it does not manage.
  language: unsupported_script
  minimum_pre_commit_version: 4.4.0
  files: \.([cm]?[jt]sx?|vue|svelte|astro)$
  # One process builds each TypeScript program once, and sees both ends of a fix.
  require_serial: true
