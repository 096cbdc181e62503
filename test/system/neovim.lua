-- Does what a user would do in the buffer that Neovim was started on, and prints what it saw as JSON.
local function wait_for(what, condition)
  assert(vim.wait(60000, condition, 20), 'timed out waiting for ' .. what)
end

local function diagnostic_count(count)
  return function() return #vim.diagnostic.get(0) == count end
end

local function session()
  local seen = {}
  wait_for('a diagnostic', diagnostic_count(1))
  local diagnostic = vim.diagnostic.get(0)[1]
  seen.line, seen.source, seen.message = diagnostic.lnum + 1, diagnostic.source, diagnostic.message

  vim.ui.select = function(items, options, choose)
    seen.actions = vim.tbl_map(options.format_item, items)
    choose(items[1])
  end
  vim.api.nvim_win_set_cursor(0, { seen.line, 0 })
  vim.lsp.buf.code_action()
  wait_for('the diagnostic to go', diagnostic_count(0))
  vim.cmd('silent wall')
  return seen
end

local ok, result = pcall(session)
io.stdout:write(vim.json.encode(ok and result or { error = result }))
vim.cmd('qall!')
