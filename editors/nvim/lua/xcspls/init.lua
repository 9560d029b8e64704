local M = {}

---The server's settings, then the plugin's own. See :help xcspls-settings.
---@class xcspls.Settings
---@field level? "ac"|"sac"|"scpc"|"scdc"|"spc"
---@field timeout? number Seconds, or 0 for no limit.
---@field searchTimeout? number Seconds, or 0 for no search.
---@field analyzeOnChange? boolean
---@field maxDiagnostics? integer
---@field severity? table<string, "error"|"warning"|"information"|"hint"|"off">
---@field fixAllOnSave? boolean
---@field tidyOnSave? boolean
---@field inlayHints? boolean
---@field codeLens? boolean
---@field suggest? boolean
---@field closeTags? boolean

---@class xcspls.Options
---@field cmd? string[] The server's command line.
---@field settings? xcspls.Settings
---@field on_attach? fun(client: table, bufnr: integer)
---@field capabilities? table

---Attaches the server to XML buffers. From 0.11, vim.lsp.enable("xcspls") does the same.
---@param options? xcspls.Options
function M.setup(options)
  options = options or {}
  require("xcspls.startup")
  require("xcspls.server").enable({
    cmd = options.cmd,
    settings = options.settings and { xcspls = options.settings },
    init_options = options.settings, -- 0.7 does not send `settings`.
    on_attach = options.on_attach,
    capabilities = options.capabilities,
  })
end

M.statusline = require("xcspls.status").line

return M
