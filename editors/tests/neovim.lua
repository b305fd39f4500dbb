-- Edits Main.jext as a user would, and prints what Neovim's client got as JSON.

local PATIENCE = 30000

local function wait_until(what, holds)
  assert(vim.wait(PATIENCE, holds, 10), "gave up waiting for " .. what)
end

local function line()
  return vim.api.nvim_buf_get_lines(0, 1, 2, true)[1]
end

local function ask(method, more)
  local client = (vim.lsp.get_clients or vim.lsp.get_active_clients)()[1]
  local at = vim.lsp.util.make_position_params(0, client.offset_encoding)
  local _, answer = next(vim.lsp.buf_request_sync(0, method, vim.tbl_extend("force", at, more or {}), PATIENCE))
  return assert(answer.result, method), client.offset_encoding
end

local function steps()
  local seen = {}
  wait_until("the error", function() return #vim.diagnostic.get(0) == 1 end)
  local found = vim.diagnostic.get(0)[1]
  seen.error = line():sub(found.col + 1, found.end_col)

  vim.api.nvim_buf_set_text(0, 1, found.col, 1, found.end_col, { "height" })
  wait_until("the error to go", function() return #vim.diagnostic.get(0) == 0 end)
  vim.api.nvim_win_set_cursor(0, { 2, found.col })
  seen.hover = ask("textDocument/hover").contents.value
  local place = ask("textDocument/definition")[1]
  seen.definition = vim.fn.fnamemodify(vim.uri_to_fname(place.uri), ":t") .. ":" .. place.range.start.line

  vim.api.nvim_buf_set_text(0, 1, found.end_col, 1, found.end_col, { "." })
  vim.api.nvim_win_set_cursor(0, { 2, found.end_col + 1 })
  seen.completions = vim.tbl_map(function(item) return item.label end, ask("textDocument/completion").items)
  vim.api.nvim_buf_set_text(0, 1, found.end_col, 1, found.end_col + 1, { "" })

  vim.api.nvim_win_set_cursor(0, { 2, found.col })
  vim.lsp.util.apply_workspace_edit(ask("textDocument/rename", { newName = "größe" }))
  seen.renamed = line()

  vim.cmd("hide buffer Wave.java")
  vim.cmd("AblejJava")
  wait_until("the plain Java", function() return vim.api.nvim_buf_get_name(0):find("cache") ~= nil end)
  seen.java = table.concat(vim.api.nvim_buf_get_lines(0, 0, -1, true), "\n")
  return seen
end

local succeeded, outcome = xpcall(steps, debug.traceback)
if succeeded then
  io.stdout:write(vim.fn.json_encode(outcome))
  vim.cmd("quitall!")
else
  io.stderr:write(outcome)
  vim.cmd("cquit!")
end
