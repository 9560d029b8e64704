---Keeps the inlay hints true. Neovim draws a line's hints once for each version of the text, and a redraw between
---the server's refresh and its answer uses up that once. The last solution would then stand for the next.
local M = {}

---@type table<integer, {version: integer, hints: table?}>
local latest = {}

---Takes the answer to textDocument/inlayHint.
function M.handler(failure, hints, context)
  vim.lsp.handlers["textDocument/inlayHint"](failure, hints, context)
  local before = latest[context.bufnr]
  latest[context.bufnr] = { version = context.version, hints = hints }
  if before and before.version == context.version and not vim.deep_equal(before.hints, hints) then
    vim.lsp.handlers["workspace/inlayHint/refresh"](nil, nil, context) -- The only way to have them drawn again.
  end
end

return M
