local M = {}

---The functions lost their prefix in 0.10, and their module moved in 0.8.
---@param kind "start"|"ok"|"warn"|"error"
---@param ... string A message, then advice.
local function report(kind, ...)
  local health = vim.health or require("health")
  local write = health[kind] or health["report_" .. kind]
  write(...)
end

function M.check()
  local server = require("xcspls.server")
  report("start", "xcspls")
  if server.enabled() then
    report("ok", "enabled for XML buffers")
  else
    local line = server.declarative and 'vim.lsp.enable("xcspls")' or 'require("xcspls").setup()'
    report("warn", "not enabled: only an :Xcsp command starts the server", ("Add %s to init.lua."):format(line))
  end

  local missing, cmd = server.missing_program(), server.config().cmd
  if missing then
    return report("error", "cannot find " .. missing, server.install_advice)
  elseif type(cmd) ~= "table" then
    return
  end
  local program = cmd[1]
  local version = vim.trim(vim.fn.system({ program, "--version" }))
  if vim.v.shell_error == 0 then
    report("ok", ("%s, at %s"):format(version, vim.fn.exepath(program)))
  else
    report("error", ("%s --version failed: %s"):format(program, version), server.install_advice)
  end
end

return M
