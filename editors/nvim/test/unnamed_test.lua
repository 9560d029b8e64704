local t = require("support")
local client = require("xcspls.client")
t.enable()

local function unnamed(text)
  vim.cmd("new")
  vim.api.nvim_buf_set_lines(0, 0, -1, true, vim.split(vim.trim(text), "\n"))
  vim.cmd("setfiletype xml")
  return vim.api.nvim_get_current_buf()
end

local first = unnamed(t.sample("cli/files/ring.xml"))
vim.cmd("XcspFixAll")
t.await_message("give it a name")

unnamed(t.meetings)
vim.cmd("write meetings.xml")
t.await_diagnostic("removable-tuples")
assert(not client.attached(first))

vim.cmd("buffer " .. first .. " | file ring.xml")
t.await_diagnostic("unsatisfiable")
assert(not vim.lsp.get_client_by_id(2), "a second server")
