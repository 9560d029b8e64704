---What the plugin turns on in an attached buffer. Other XML keeps its own options.
local actions = require("xcspls.actions")
local client = require("xcspls.client")
local completion = require("xcspls.completion")
local lenses = require("xcspls.lenses")

local M = {}

local group = vim.api.nvim_create_augroup("xcspls.buffer", { clear = true })

---The buffers that the server has called instances, since they were attached.
---@type table<integer, true?>
local instances = {}

---@param bufnr integer
---@param events string|string[]
---@param callback fun(bufnr: integer)
local function on(bufnr, events, callback)
  vim.api.nvim_create_autocmd(events, {
    group = group,
    pattern = ("<buffer=%d>"):format(bufnr),
    callback = function()
      if client.attached(bufnr) then
        callback(bufnr)
      end
    end,
  })
end

---@param bufnr integer
local function before_write(bufnr)
  local settings = client.settings(bufnr)
  if settings.tidyOnSave then
    actions.apply(bufnr, "source.tidy.xcspls")
  end
  if settings.fixAllOnSave and client.attached(bufnr) then
    actions.apply(bufnr, "source.fixAll.xcspls")
  end
end

---The server says nothing of a buffer with no root, but completes a new instance in it.
---@param bufnr integer
---@return boolean
local function may_be_instance(bufnr)
  local head = table.concat(vim.api.nvim_buf_get_lines(bufnr, 0, 100, false), "\n"):gsub("<!%-%-.-%-%->", "")
  return vim.startswith("instance", head:match("<([%a_][^%s/>]*)") or "")
end

---The options that a server takes over: what Neovim gives any XML, and what it gives a server's buffers.
local options = {
  omnifunc = { xml = "xmlcomplete#CompleteTags", lsp = "v:lua.vim.lsp.omnifunc" },
  formatexpr = { xml = "xmlformat#Format()", lsp = "v:lua.vim.lsp.formatexpr()" },
}

---Replaces one of Neovim's defaults, and never a user's own choice.
---@param bufnr integer
---@param name "omnifunc"|"formatexpr"
---@param value string
local function replace_default(bufnr, name, value)
  if vim.tbl_contains({ "", options[name].xml, options[name].lsp }, vim.bo[bufnr][name]) then
    vim.bo[bufnr][name] = value
  end
end

---Neovim hands the options to any server that attaches, but ours is silent on other XML.
---This gives each to XML's own support, unless another server can use it.
---@param bufnr integer
function M.share_options(bufnr)
  if instances[bufnr] or may_be_instance(bufnr) then
    return
  end
  for name, method in pairs({ omnifunc = "textDocument/completion", formatexpr = "textDocument/rangeFormatting" }) do
    local others = vim.tbl_filter(function(other)
      return other.name ~= "xcspls"
    end, vim.lsp.get_clients({ bufnr = bufnr, method = method }))
    replace_default(bufnr, name, options[name][#others > 0 and "lsp" or "xml"])
  end
end

---@param lsp_client table
---@param bufnr integer
function M.on_attach(lsp_client, bufnr)
  instances[bufnr] = nil
  vim.api.nvim_clear_autocmds({ group = group, pattern = ("<buffer=%d>"):format(bufnr) })
  on(bufnr, "BufWritePre", before_write)
  on(bufnr, "CompleteDone", completion.finish)
  if may_be_instance(bufnr) then
    replace_default(bufnr, "omnifunc", completion.enable(lsp_client, bufnr))
  end
end

---Called at each status of an instance. It acts on the first, so that what the user turns off stays off.
---@param bufnr integer
function M.on_instance(bufnr)
  local lsp_client = client.attached(bufnr)
  if instances[bufnr] or not lsp_client then
    return
  end
  instances[bufnr] = true
  replace_default(bufnr, "omnifunc", completion.enable(lsp_client, bufnr))
  replace_default(bufnr, "formatexpr", options.formatexpr.lsp) -- XML's own would break tuples.

  local settings = client.settings(bufnr)
  if settings.inlayHints ~= false and vim.fn.has("nvim-0.10") == 1 then
    vim.lsp.inlay_hint.enable(true, { bufnr = bufnr })
  end
  if settings.codeLens ~= false then
    lenses.enable(bufnr)
    on(bufnr, { "TextChanged", "InsertLeave" }, lenses.refresh)
  end
  if settings.suggest ~= false then
    on(bufnr, "CursorMovedI", completion.suggest)
  end
  if settings.closeTags ~= false then
    on(bufnr, "InsertCharPre", function()
      if vim.v.char == ">" then
        vim.schedule(actions.close_tag)
      end
    end)
  end
end

return M
