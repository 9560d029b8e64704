local t = require("support")
require("xcspls").setup({ settings = { level = "sac", fixAllOnSave = true, severity = {} } })

-- Singleton arc consistency removes the values, but not the pair.
t.open("meetings.xml", t.meetings)
t.await_diagnostic("singleton-inconsistent-value")
vim.cmd("write")
t.equal(t.read("meetings.xml"), t.without_values)

for _, sample in ipairs({ "more/pom.xml", "invalid.xml", "ring.xml" }) do
  local name, text = vim.fn.fnamemodify(sample, ":t"), t.sample("cli/files/" .. sample)
  t.open(name, text)
  vim.cmd("write")
  t.equal(t.read(name), text)
end
