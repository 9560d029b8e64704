local t = require("support")
local uv = vim.uv or vim.loop

require("xcspls").setup({
  cmd = { "sh", "-c", "echo $$ >pid; exec xcspls serve" },
  settings = { fixAllOnSave = true },
})
t.open("meetings.xml", t.meetings)

-- Holds the server still, so that it cannot answer, and acts once the editor waits for it.
local function while_waiting(command, act)
  t.await_attached()
  vim.cmd("messages clear")
  local pid = tonumber(t.read("pid"))
  uv.kill(pid, "sigstop")
  t.await("the server to stand still", function()
    return vim.fn.system({ "ps", "-o", "stat=", "-p", tostring(pid) }):find("T")
  end)
  vim.defer_fn(function()
    act(pid)
  end, 100)
  vim.cmd(command)
  return pid
end

local function kill(pid)
  uv.kill(pid, "sigkill")
end

while_waiting("write other.xml", kill)
t.await_message("the server stopped")
t.equal(t.read("other.xml"), t.meetings)

while_waiting("XcspFixAll", kill)
t.await_message("the server stopped")
t.equal(t.text(), t.meetings)
t.equal(require("xcspls").statusline(), "")

vim.cmd("XcspFixAll")
t.equal(t.text(), t.fixed)

local pid = while_waiting("XcspAnalyze", function()
  vim.api.nvim_input("<C-c>")
end)
uv.kill(pid, "sigcont")
t.await_message("cancelled")
