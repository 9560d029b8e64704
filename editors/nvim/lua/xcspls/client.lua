---Requests to the server, in the way that each version of Neovim wants them.
local server = require("xcspls.server")

local M = {}

---@param message string
function M.warn(message)
  vim.notify("xcspls: " .. message, vim.log.levels.WARN)
end

---@param bufnr integer
---@return table? client
function M.attached(bufnr)
  local clients = vim.lsp.get_clients and vim.lsp.get_clients({ bufnr = bufnr }) or vim.lsp.buf_get_clients(bufnr)
  for _, client in pairs(clients) do
    if client.name == "xcspls" then
      return client
    end
  end
  return nil
end

---@return integer bufnr The current buffer or, in an explanation, the model that it is about.
function M.model()
  return vim.b.xcspls_model or vim.api.nvim_get_current_buf()
end

---@param bufnr integer
---@return xcspls.Settings
function M.settings(bufnr)
  local client = M.attached(bufnr)
  local settings = client and (client.settings or client.config.settings) or {}
  return settings.xcspls or settings
end

---A client's functions became methods in 0.11.
---@param client table
---@param name string
local function call(client, name, ...)
  if server.declarative then
    return client[name](client, ...)
  end
  return client[name](...)
end

---Waits for a condition. Neovim never answers the requests of a server that died, so that ends the wait too.
---@param client_id integer
---@param condition fun(): any
---@return boolean met
local function await(client_id, condition)
  local timed_out = -1
  local ended, why
  repeat -- 0.7 sees a CTRL-C only when a wait ends.
    ended, why = vim.wait(100, function()
      return condition() ~= nil or not vim.lsp.get_client_by_id(client_id)
    end, 10)
  until why ~= timed_out
  if condition() ~= nil then
    return true
  end
  M.warn(ended and "the server stopped; the next :Xcsp command starts it again" or "cancelled")
  return false
end

---@param bufnr integer
---@return string
local function why_not_attached(bufnr)
  local program = server.missing_program()
  if program then
    return ("cannot find %s. %s"):format(program, server.install_advice)
  elseif vim.api.nvim_buf_get_name(bufnr) == "" then
    return "give it a name first, with :write or :file"
  end
  return "it is no file of 'filetype' xml"
end

---@param bufnr integer
---@return table? client Nil after a failure, which is reported.
local function connect(bufnr)
  local function attached()
    return M.attached(bufnr)
  end
  if not attached() then
    local client_id = server.attach(bufnr)
    if client_id then
      await(client_id, attached)
    else
      M.warn("not attached to this buffer: " .. why_not_attached(bufnr))
    end
  end
  return attached()
end

---Sends a request without waiting. It does nothing if the buffer is not attached.
---@param bufnr integer
---@param method string
---@param params table
---@param handler fun(failure: table?, result: any, context: table)
function M.send(bufnr, method, params, handler)
  local client = M.attached(bufnr)
  if client then
    call(client, "request", method, params, handler, bufnr)
  end
end

---Waits for the server's answer, so that `:XcspFixAll | write` saves the fixed text. CTRL-C cancels.
---@param bufnr integer
---@param method string
---@param params table
---@return any result Nil after a failure, which is reported.
function M.request(bufnr, method, params)
  local client = connect(bufnr)
  if not client then
    return nil
  end
  local response
  local _, id = call(client, "request", method, params, function(failure, result)
    response = { failure = failure, result = result }
  end, bufnr)
  if not await(client.id, function()
    return response
  end) then
    if id and vim.lsp.get_client_by_id(client.id) then
      call(client, "cancel_request", id)
    end
    return nil
  elseif response.failure then
    M.warn(response.failure.message)
  end
  return response.result
end

---Runs one of the server's commands on a buffer, and waits as `request` does.
---@param bufnr integer
---@param command string
---@param argument? any What follows the URI.
---@return any result
function M.execute(bufnr, command, argument)
  local arguments = { vim.uri_from_bufnr(bufnr), argument }
  return M.request(bufnr, "workspace/executeCommand", { command = command, arguments = arguments })
end

---@param bufnr integer
---@return table identifier
function M.document(bufnr)
  return { uri = vim.uri_from_bufnr(bufnr) }
end

---@return table params The current buffer and the cursor.
function M.cursor()
  return vim.lsp.util.make_position_params(0, "utf-16")
end

---@param line string
---@param character integer In UTF-16 units, as the server counts.
---@return integer column In bytes, from 0.
function M.column(line, character)
  if server.declarative then
    return vim.str_byteindex(line, "utf-16", character, false)
  end
  return vim.str_byteindex(line, character, true)
end

---@param bufnr integer
---@param version integer From the server.
---@return boolean
function M.is_current(bufnr, version)
  return version == vim.lsp.util.buf_versions[bufnr]
end

return M
