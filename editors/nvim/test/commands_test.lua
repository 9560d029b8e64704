local t = require("support")
local xcspls = require("xcspls")

-- setup() may come after the file is open, as when a plugin manager defers it.
t.open("meetings.xml", t.meetings)
xcspls.setup()
t.await_diagnostic("removable-tuples")
vim.cmd("XcspFixAll | write")
t.equal(t.read("meetings.xml"), t.fixed)
t.await_status("12 values")

vim.cmd("XcspSolve")
t.await("a solution", function()
  return vim.fn.execute("messages"):find("review = 1[12]") ~= nil
end)

t.open("pom.xml", t.sample("cli/files/more/pom.xml"))
local pom = vim.api.nvim_get_current_buf()
t.await_attached()
t.open("ring.xcsp", t.sample("cli/files/ring.xml"):gsub("^<%?xml.-\n", ""))
t.await_status("nsatisfiable")
t.await_diagnostic("unsatisfiable")
t.equal(xcspls.statusline(pom), "")
t.equal(#vim.diagnostic.get(pom), 0)

vim.cmd("checkhealth xcspls")
assert(t.text():find("OK:? xcspls %S+, at ") and not t.text():find("ERROR"), t.text())

vim.fn.mkdir("plugin/doc", "p")
vim.fn.writefile(vim.fn.readfile(vim.api.nvim_get_runtime_file("doc/xcspls.txt", false)[1]), "plugin/doc/xcspls.txt")
vim.cmd("helptags plugin/doc")
for name in pairs(vim.api.nvim_get_commands({})) do
  assert(not name:find("^Xcsp") or t.read("plugin/doc/tags"):find(":" .. name .. "\t"), "no help on " .. name)
end
