local t = require("support")
t.enable({ analyzeOnChange = false })

-- With the three early meetings free to overlap, there is no value to remove until the save.
t.open("meetings.xml", t.replace(t.meetings, "ne(a,b)", "ge(add(a,b),0)"))
t.await_status("values")
assert(not t.diagnostic("singleton-inconsistent-value"))
t.go_to("ge(add")
vim.api.nvim_set_current_line(t.replace(vim.api.nvim_get_current_line(), "ge(add(a,b),0)", "ne(a,b)"))
t.equal(require("xcspls").statusline(), "XCSP: edited")
vim.cmd("write")

vim.ui.select = function(actions, _, choose)
  choose(actions[1], 1)
end

local function apply_fix(code, name, want)
  local diagnostic = t.await_diagnostic(code)
  local line = vim.fn.getline(diagnostic.lnum + 1)
  assert(line:sub(diagnostic.col + 1, diagnostic.end_col):find(name, 1, true), code .. " is not on " .. name)
  vim.api.nvim_win_set_cursor(0, { diagnostic.lnum + 1, diagnostic.col })
  local before = t.text()
  vim.lsp.buf.code_action()
  t.await("the fix of " .. code, function()
    return t.text() ~= before
  end)
  vim.cmd("write")
  t.equal(t.read("meetings.xml"), want)
  t.await_status("values")
  assert(not t.diagnostic(code), code .. " is still there")
end

apply_fix("singleton-inconsistent-value", "review", t.without_values)
apply_fix("removable-tuples", "booking", t.fixed)
for _, left in ipairs(vim.diagnostic.get(0)) do
  t.contains(left.message, "forbids nothing") -- The review can no longer clash with the early meetings.
end
