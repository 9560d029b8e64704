local t = require("support")
vim.o.expandtab, vim.o.shiftwidth = true, 2
t.enable({ tidyOnSave = true })

local untidy = t.replace(t.meetings, 'nbVariables="5"', 'nbVariables="3"', "9 13|10 13", "10 13|9 13")
t.open("meetings.xml", untidy)
t.await_status("values")
vim.cmd("XcspTidy")
t.equal(t.text(), t.meetings)
vim.cmd("undo | write")
t.equal(t.read("meetings.xml"), t.meetings)

local indented = t.sample("examples/meetings.xml")
t.open("flat.xml", (indented:gsub("\n +<", "\n<")))
t.await_status("values")
vim.cmd("normal! gggqG")
t.equal(t.text(), indented)

local pom = t.sample("cli/files/more/pom.xml"):gsub("\n +", "\n")
t.open("pom.xml", pom)
t.await_attached()
local format = vim.lsp.buf.format or vim.lsp.buf.formatting_sync
format()
vim.cmd("write")
t.equal(t.read("pom.xml"), pom)
