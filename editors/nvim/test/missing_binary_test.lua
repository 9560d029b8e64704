local t = require("support")
local messages = ""
vim.notify = function(message)
  messages = messages .. message .. "\n"
end

require("xcspls").setup({ cmd = { "./no-such-server", "serve" } })
t.open("meetings.xml", t.meetings)
t.await("advice", function()
  return messages:find("cannot find ./no%-such%-server.*go install") ~= nil
end)
vim.cmd("XcspFixAll")
assert(messages:find("not attached"), messages)

vim.cmd("checkhealth xcspls")
assert(t.text():find("ERROR:? cannot find"), t.text())
