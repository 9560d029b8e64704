---Defines the commands and autocommands, once. It starts nothing until the server is enabled or a command is used.
local server = require("xcspls.server")

require("xcspls.commands")

local group = vim.api.nvim_create_augroup("xcspls", { clear = true })

---@param events string|string[]
---@param options table
local function on(events, options)
  vim.api.nvim_create_autocmd(events, vim.tbl_extend("error", { group = group }, options))
end

on({ "BufRead", "BufNewFile" }, { pattern = "*.xcsp", command = "setfiletype xml" })

-- Neovim would only write this to its log.
on("FileType", {
  pattern = "xml",
  once = true,
  callback = vim.schedule_wrap(function()
    local program = server.enabled() and server.missing_program()
    if program then
      require("xcspls.client").warn(("cannot find %s. %s"):format(program, server.install_advice))
    end
  end),
})

-- A buffer may get its name late, and a write also brings back a server that died.
on({ "BufFilePost", "BufWritePost", not server.declarative and "FileType" or nil }, {
  callback = function(event)
    if server.can_attach(event.buf) and server.enabled() and not require("xcspls.client").attached(event.buf) then
      server.attach(event.buf)
    end
  end,
})

if server.declarative then
  on("LspAttach", {
    callback = function(event)
      local client = vim.lsp.get_client_by_id(event.data.client_id)
      if client and client.name == "xcspls" then
        require("xcspls.buffer").on_attach(client, event.buf)
      end
      if #vim.lsp.get_clients({ bufnr = event.buf, name = "xcspls" }) > 0 then
        require("xcspls.buffer").share_options(event.buf)
      end
    end,
  })
end
