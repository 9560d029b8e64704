---The client's default configuration; see vim.lsp.Config. It has no on_attach, since a user's would replace it.

---Loads the module on first use: most sessions never open an instance.
---@param module string
---@param name string
---@return function
local function lazily(module, name)
  return function(...)
    return require("xcspls." .. module)[name](...)
  end
end

return {
  cmd = { "xcspls", "serve" },
  filetypes = { "xml" },
  -- Neovim attaches only if this calls back. The server needs no root.
  root_dir = function(bufnr, attach)
    if require("xcspls.server").can_attach(bufnr) then
      attach(nil)
    end
  end,
  reuse_client = function(client)
    return client.name == "xcspls" and not client:is_stopped()
  end,
  init_options = { explanationView = true },
  capabilities = { workspace = { codeLens = { refreshSupport = true } } },
  handlers = {
    -- The server names itself in a message, and Neovim's handler would name it again.
    ["window/showMessage"] = function(_, params)
      local levels = vim.log.levels
      vim.notify(params.message, ({ levels.ERROR, levels.WARN })[params.type] or levels.INFO)
    end,
    ["xcspls/status"] = lazily("status", "handler"),
    ["xcspls/explanation"] = lazily("explanation", "handler"),
    ["textDocument/inlayHint"] = lazily("hints", "handler"),
    ["workspace/codeLens/refresh"] = lazily("lenses", "handler"),
  },
  commands = {
    ["xcspls.copySolution"] = lazily("actions", "copy_solution"),
    ["xcspls.checkAnswer"] = function()
      vim.cmd("XcspWhyNot")
    end,
    ["xcspls.convert"] = lazily("actions", "convert"),
  },
}
