local t = require("support")
t.enable()

-- At a terminal, the screen is often redrawn before the new hints have come.
local refresh = vim.lsp.handlers["workspace/inlayHint/refresh"]
vim.lsp.handlers["workspace/inlayHint/refresh"] = function(...)
  refresh(...)
  vim.cmd("redraw!")
  return vim.NIL
end

-- An edit comes first: Neovim 0.12 refreshes lenses differently after one.
t.open("meetings.xml", t.meetings)
t.await_screen("Fix all")
t.go_to('name="review')
t.type("A <Esc>")
t.await_status("a solution was found")
t.await_screen("Fix all")

local seen = {}
for number = 1, 4 do
  vim.cmd(number == 1 and "XcspSolve" or "XcspNextSolution")
  t.await_screen(number == 1 and "Solution found" or "Solution " .. number)
  t.await_screen("hide | Next solution | Copy solution | Check my answer")
  vim.cmd("XcspCopySolution")
  local solution = vim.fn.getreg('"')
  assert(select(2, solution:gsub("%a+=%d+", "")) == 5 and not seen[solution], solution)
  seen[solution] = true
  for name, value in solution:gmatch(t.has("0.10") and "(%a+)=(%d+)" or "^$") do
    t.await(name .. " = " .. value .. " as its one hint", function()
      return t.screen():find(('name="%s" domain="%%a+"/> = %d\n'):format(name, value))
    end)
  end
end

vim.cmd("XcspWhyNot " .. vim.fn.getreg('"'))
t.await_screen("Is this a solution?")
vim.cmd("XcspWhyNot review=12")
t.await_text("A solution\n  standup = ")
