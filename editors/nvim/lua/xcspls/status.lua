local client = require("xcspls.client")

local M = {}

---@class xcspls.Status
---@field uri string
---@field version integer
---@field state "running"|"done"
---@field summary string Empty once the buffer is no longer XCSP.
---@field search? "running"|"satisfiable"|"unsatisfiable"|"unknown"

---Takes the notification xcspls/status.
---@param status xcspls.Status
function M.handler(_, status)
  local bufnr = vim.uri_to_bufnr(status.uri)
  vim.b[bufnr].xcspls_status = status
  if status.summary ~= "" then
    require("xcspls.buffer").on_instance(bufnr)
  end
  vim.cmd("redrawstatus!")
  vim.cmd("silent doautocmd <nomodeline> User XcsplsStatus")
end

---The state of a buffer's analysis, or "" if it is not an instance.
---@param bufnr? integer The current buffer by default.
---@return string
function M.line(bufnr)
  -- Statusline plugins pass their components arguments of their own.
  if type(bufnr) ~= "number" or bufnr == 0 then
    bufnr = vim.api.nvim_get_current_buf()
  end
  local status = vim.b[bufnr].xcspls_status ---@type xcspls.Status?
  if not status or status.summary == "" or not client.attached(bufnr) then
    return ""
  end
  return "XCSP: " .. (client.is_current(bufnr, status.version) and status.summary or "edited")
end

return M
