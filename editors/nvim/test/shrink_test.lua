local t = require("support")

-- Holds back the smaller set of constraints, as a large model would.
local explanation = require("xcspls.explanation")
local show, held = explanation.handler, nil
explanation.handler = function(failure, page)
  if page.pending then
    return show(failure, page)
  end
  held = page
end
t.enable()

t.open("meetings.xml", t.meetings)
t.await_status("a solution was found")
vim.cmd("XcspExplain review")
t.await_text("Looking for a smaller set")
t.go_to("▸ ")
t.type("<CR>")
t.await_screen("Suppose")
local line = vim.api.nvim_get_current_line()

t.await("the smaller set", function()
  return held
end)
show(nil, held)
for _, part in ipairs({ "The proof needs every one", "by variable …", "It was found first", "Suppose" }) do
  t.contains(t.screen(), part)
end
t.equal(vim.api.nvim_get_current_line(), line)
t.go_to("▸ ")
t.type("<CR>")
t.await("a second fact", function()
  return select(2, t.screen():gsub("Suppose", "")) == 2
end)
