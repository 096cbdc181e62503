#!/usr/bin/env bash
# Runs the tests that need more than Node, after installing any Debian package that they lack.
set -euo pipefail
cd "$(dirname "$0")/.."

missing=()
command -v nvim > /dev/null || missing+=(neovim)
command -v pre-commit > /dev/null || missing+=(pre-commit)
command -v chromium > /dev/null || missing+=(chromium)

if [ "${#missing[@]}" -gt 0 ]; then
  if ! command -v apt-get > /dev/null; then
    echo "The system tests need these on PATH: ${missing[*]}" >&2
    exit 1
  fi
  apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  [ "$(id -u)" -eq 0 ] || apt=(sudo "${apt[@]}")
  "${apt[@]}" update
  "${apt[@]}" install --yes --no-install-recommends "${missing[@]}"
fi

exec node_modules/.bin/vitest run --config vitest.system.config.js "$@"
