---All that differs between the LSP clients of Neovim's versions.
local M = {}

local declarative = vim.fn.has("nvim-0.11") == 1

---Set by `enable`.
---@type table?
M.config = nil

M.install_advice = 'Run "go install ./cmd/xcspls" in a clone of xcspls and put Go\'s bin folder on $PATH, '
  .. "or give setup() the option cmd."

---@type integer?
local client_id

---@param bufnr integer
---@return boolean
local function is_xml(bufnr)
  return vim.bo[bufnr].filetype == "xml" and vim.bo[bufnr].buftype == ""
end

---Does what vim.lsp.enable does, for the versions that lack it. One server takes all buffers.
---@param bufnr integer
local function attach(bufnr)
  -- These versions give all unnamed buffers the same URI.
  if not is_xml(bufnr) or vim.api.nvim_buf_get_name(bufnr) == "" then
    return
  end
  local running = client_id and vim.lsp.get_client_by_id(client_id)
  if not running or running.is_stopped() then
    client_id = vim.lsp.start_client(M.config)
  end
  if client_id then
    vim.lsp.buf_attach_client(bufnr, client_id)
  end
end

---Starts the server when an XML buffer needs it.
---@param group integer An autocommand group.
---@param config table See vim.lsp.ClientConfig.
function M.enable(group, config)
  M.config = config
  if vim.fn.executable(config.cmd[1]) == 0 then
    vim.api.nvim_create_autocmd("FileType", {
      group = group,
      pattern = "xml",
      once = true,
      callback = vim.schedule_wrap(function()
        vim.notify(("xcspls: cannot find %s. %s"):format(config.cmd[1], M.install_advice), vim.log.levels.WARN)
      end),
    })
  elseif declarative then
    vim.lsp.config("xcspls", config)
    vim.lsp.enable("xcspls")
  else
    vim.api.nvim_create_autocmd({ "FileType", "BufWritePost" }, {
      group = group,
      callback = function(event)
        attach(event.buf)
      end,
    })
    for _, bufnr in ipairs(vim.tbl_filter(vim.api.nvim_buf_is_loaded, vim.api.nvim_list_bufs())) do
      attach(bufnr)
    end
  end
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

---Waits for the server's answer, so that `:XcspFixAll | write` saves the fixed text. CTRL-C cancels.
---@param bufnr integer
---@param method string
---@param params table
---@return any result Nil after a failure, which is reported.
function M.request(bufnr, method, params)
  local client = M.attached(bufnr)
  if not client then
    vim.notify("xcspls is not attached to this buffer; see :checkhealth xcspls", vim.log.levels.WARN)
    return nil
  end
  local day = 24 * 60 * 60 * 1000 -- The server has its own time-out.
  local response, failure
  if declarative then
    response, failure = client:request_sync(method, params, day, bufnr)
  else
    response, failure = client.request_sync(method, params, day, bufnr)
  end
  if not response or response.err then
    vim.notify("xcspls: " .. (response and response.err.message or failure or "no answer"), vim.log.levels.WARN)
    return nil
  end
  return response.result
end

return M
