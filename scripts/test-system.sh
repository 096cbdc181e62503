#!/usr/bin/env bash
# Runs the tests that need more than Node, after installing what they lack: from Debian with apt-get, and from
# conda-forge with micromamba, into .scratch.
set -euo pipefail
cd "$(dirname "$0")/.."

give_up() {
  echo "The system tests need $1. Install that yourself, or put $2 on PATH for this script to do it." >&2
  exit 1
}

debian=()
command -v nvim > /dev/null || debian+=(neovim)
command -v chromium > /dev/null || debian+=(chromium)
command -v tmux > /dev/null || debian+=(tmux)

if [ "${#debian[@]}" -gt 0 ]; then
  command -v apt-get > /dev/null || give_up "${debian[*]}" apt-get
  apt=(env DEBIAN_FRONTEND=noninteractive apt-get -qq)
  [ "$(id -u)" -eq 0 ] || apt=(sudo "${apt[@]}")
  "${apt[@]}" update
  "${apt[@]}" install --yes --no-install-recommends "${debian[@]}"
fi

# Debian has no VS Code or Helix, and its pre-commit is older than 4.4.
conda=(code-server=4.114 helix=25.07 'pre-commit>=4.4' actionlint)
tools=$PWD/.scratch/tools

if [ "$(cat "$tools/installed" 2> /dev/null)" != "${conda[*]}" ]; then
  if command -v micromamba > /dev/null; then
    micromamba create --quiet --yes --prefix "$tools" --override-channels --channel conda-forge "${conda[@]}"

    # Only these go on PATH. The Node that comes with code-server is for it alone.
    mkdir -p "$tools/commands"
    ln -sf "$tools"/bin/{hx,pre-commit,actionlint} "$tools/commands"
    printf '#!/usr/bin/env bash\nexec %q %q "$@"\n' "$tools/bin/node" "$tools/share/code-server/out/node/entry.js" \
      > "$tools/commands/code-server"
    chmod +x "$tools/commands/code-server"
    echo "${conda[*]}" > "$tools/installed"
  else
    for command in code-server hx pre-commit actionlint; do
      command -v "$command" > /dev/null || give_up "${conda[*]} ($command is missing)" micromamba
    done
  fi
fi

PATH=$tools/commands:$PATH exec node_modules/.bin/vitest run --config vitest.system.config.js "$@"
