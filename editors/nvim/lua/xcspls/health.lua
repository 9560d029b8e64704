local M = {}

---The functions lost their prefix in 0.10, and their module moved in 0.8.
---@param kind "start"|"ok"|"error"
---@param ... string A message, then advice.
local function report(kind, ...)
  local health = vim.health or require("health")
  local write = health[kind] or health["report_" .. kind]
  write(...)
end

function M.check()
  local client = require("xcspls.client")
  report("start", "xcspls")
  if not client.config then
    report("error", "setup() has not been called", 'Add require("xcspls").setup() to init.lua.')
    return
  end
  report("ok", "setup() has been called")

  local program = client.config.cmd[1]
  if vim.fn.executable(program) == 0 then
    report("error", "cannot find " .. program, client.install_advice)
    return
  end
  local version = vim.trim(vim.fn.system({ program, "--version" }))
  if vim.v.shell_error == 0 then
    report("ok", ("%s, at %s"):format(version, vim.fn.exepath(program)))
  else
    report("error", ("%s --version failed: %s"):format(program, version), client.install_advice)
  end
end

return M
