---Keeps the code lenses fresh. Neovim does that itself only from 0.12.
local client = require("xcspls.client")

local M = {}

local built_in = vim.fn.has("nvim-0.12") == 1

---Each buffer's last request. The answer to an earlier one may come later.
---@type table<integer, table>
local latest = {}

---vim.lsp.codelens.refresh would drop this request while an earlier one is under way, and leave its answer showing.
---@param bufnr integer
function M.refresh(bufnr)
  if built_in or not vim.b[bufnr].xcspls_lenses then
    return
  end
  local params = { textDocument = client.document(bufnr) }
  latest[bufnr] = params
  client.send(bufnr, "textDocument/codeLens", params, function(failure, found, context)
    if latest[bufnr] == params and vim.api.nvim_buf_is_loaded(bufnr) then
      vim.lsp.codelens.on_codelens(failure, found, context)
    end
  end)
end

---@param bufnr integer
function M.enable(bufnr)
  if built_in then
    vim.lsp.codelens.enable(true, { bufnr = bufnr })
  else
    vim.b[bufnr].xcspls_lenses = true
    M.refresh(bufnr)
  end
end

---0.12.2 ignores a refresh while it holds the timer of an edit, and holds that for good. Nothing public drops it.
local function forget_timers()
  for bufnr, provider in pairs(require("vim.lsp._capability").all.codelens.active) do
    if client.attached(bufnr) then
      provider:reset_timer()
    end
  end
end

---Takes the request workspace/codeLens/refresh.
function M.handler(...)
  if built_in then
    pcall(forget_timers)
    return vim.lsp.handlers["workspace/codeLens/refresh"](...)
  end
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    M.refresh(bufnr)
  end
  return vim.NIL
end

return M
