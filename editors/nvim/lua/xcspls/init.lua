local client = require("xcspls.client")
local status = require("xcspls.status")

local M = {}

---@class xcspls.Settings
---@field level? "ac"|"sac"|"scpc"|"scdc"|"spc"
---@field timeout? number Seconds, or 0 for no limit.
---@field analyzeOnChange? boolean
---@field fixAllOnSave? boolean
---@field maxDiagnostics? integer
---@field severity? table<string, "error"|"warning"|"information"|"hint"|"off">

---@class xcspls.Options
---@field cmd? string[] The server's command line.
---@field settings? xcspls.Settings
---@field on_attach? fun(client: table, bufnr: integer)
---@field capabilities? table

---The commands, and the server's command that each runs on the current buffer.
---@type table<string, string>
local commands = {
  XcspAnalyze = "xcspls.analyze",
  XcspFixAll = "xcspls.fixAll",
  XcspSolve = "xcspls.solve",
  XcspCancelSolve = "xcspls.cancelSolve",
}

---@param bufnr integer
local function fix_on_save(bufnr)
  local start = { line = 0, character = 0 }
  local actions = client.request(bufnr, "textDocument/codeAction", {
    textDocument = { uri = vim.uri_from_bufnr(bufnr) },
    range = { start = start, ["end"] = start },
    context = { diagnostics = {}, only = { "source.fixAll.xcspls" } },
  })
  local action = actions and actions[1]
  if action and not action.edit then
    action = client.request(bufnr, "codeAction/resolve", action)
  end
  if action then
    vim.lsp.util.apply_workspace_edit(action.edit, client.attached(bufnr).offset_encoding)
  end
end

---Attaches the server to XML buffers, and defines the commands.
---@param options? xcspls.Options
function M.setup(options)
  options = options or {}
  local group = vim.api.nvim_create_augroup("xcspls", { clear = true })
  vim.api.nvim_create_autocmd({ "BufRead", "BufNewFile" }, {
    group = group,
    pattern = "*.xcsp",
    command = "setfiletype xml",
  })

  client.enable(group, {
    name = "xcspls",
    cmd = options.cmd or { "xcspls", "serve" },
    filetypes = { "xml" },
    init_options = options.settings,
    handlers = { ["xcspls/status"] = status.handler },
    on_attach = options.on_attach,
    capabilities = options.capabilities,
  })

  for name, command in pairs(commands) do
    vim.api.nvim_create_user_command(name, function()
      local bufnr = vim.api.nvim_get_current_buf()
      local params = { command = command, arguments = { vim.uri_from_bufnr(bufnr) } }
      client.request(bufnr, "workspace/executeCommand", params)
    end, { bar = true })
  end

  if options.settings and options.settings.fixAllOnSave then
    vim.api.nvim_create_autocmd("BufWritePre", {
      group = group,
      callback = function(event)
        if client.attached(event.buf) then
          fix_on_save(event.buf)
        end
      end,
    })
  end
end

M.statusline = status.line

return M
