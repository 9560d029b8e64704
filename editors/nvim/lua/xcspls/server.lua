---Starts the server and attaches buffers to it. One process takes all buffers.
local M = {}

---From 0.11, Neovim keeps the configuration and attaches buffers itself.
M.declarative = vim.fn.has("nvim-0.11") == 1

M.install_advice = 'Run "go install ./cmd/xcspls" in a clone of xcspls and put Go\'s bin folder on $PATH, '
  .. "or set the option cmd."

---What `enable` was given, before 0.11.
---@type table?
local legacy_options

---@type integer?
local legacy_client_id

---@return table config See vim.lsp.ClientConfig.
function M.config()
  local config
  if M.declarative then
    config = vim.deepcopy(vim.lsp.config.xcspls)
  else
    local base = { name = "xcspls", capabilities = vim.lsp.protocol.make_client_capabilities() }
    config = vim.tbl_deep_extend("force", base, require("xcspls.config"), legacy_options or {})
  end
  config.root_dir = nil
  return config
end

---@return boolean
function M.enabled()
  if not M.declarative then
    return legacy_options ~= nil
  end
  return not vim.lsp.is_enabled or vim.lsp.is_enabled("xcspls") -- 0.11.0 and 0.11.1 cannot tell.
end

---@return string? program The server's program, if it cannot be found.
function M.missing_program()
  local cmd = M.config().cmd
  return type(cmd) == "table" and vim.fn.executable(cmd[1]) == 0 and cmd[1] or nil
end

---Neovim gives all unnamed buffers the same URI, so their texts would mix.
---@param bufnr integer
---@return boolean
function M.can_attach(bufnr)
  return vim.api.nvim_buf_is_loaded(bufnr)
    and vim.bo[bufnr].filetype == "xml"
    and vim.bo[bufnr].buftype == ""
    and vim.api.nvim_buf_get_name(bufnr) ~= ""
end

---@param bufnr integer
---@return integer? client_id
local function legacy_attach(bufnr)
  if not (legacy_client_id and vim.lsp.get_client_by_id(legacy_client_id)) then
    local config = M.config()
    local on_attach = config.on_attach or function() end
    config.on_attach = function(client, attached) -- 0.7 has no LspAttach.
      require("xcspls.buffer").on_attach(client, attached)
      on_attach(client, attached)
    end
    legacy_client_id = vim.lsp.start_client(config)
  end
  if legacy_client_id then
    vim.lsp.buf_attach_client(bufnr, legacy_client_id)
  end
  return legacy_client_id
end

---Attaches the buffer if it can be, and starts the server if none runs.
---@param bufnr integer
---@return integer? client_id The client may still be starting.
function M.attach(bufnr)
  if not M.can_attach(bufnr) or M.missing_program() then
    return nil
  elseif not M.declarative then
    return legacy_attach(bufnr)
  end
  local config = M.config()
  return vim.lsp.start(config, { bufnr = bufnr, reuse_client = config.reuse_client })
end

---Turns the server on for XML buffers, those that are open too.
---@param options table What to change in the default configuration.
function M.enable(options)
  if M.declarative then
    vim.lsp.config("xcspls", options)
    vim.lsp.enable("xcspls")
  else
    legacy_options = options
  end
  -- vim.lsp.enable of 0.11 misses the open buffers until VimEnter.
  for _, bufnr in ipairs(vim.api.nvim_list_bufs()) do
    M.attach(bufnr)
  end
end

return M
