local t = require("support")

-- Nothing starts by itself, but a command works.
t.open("meetings.xml", t.meetings)
assert(not vim.lsp.get_client_by_id(1))
vim.cmd("XcspFixAll | write")
t.equal(t.read("meetings.xml"), t.fixed)
vim.cmd("undo")
t.equal(t.text(), t.meetings)

vim.cmd("checkhealth xcspls")
t.await_text("not enabled")
