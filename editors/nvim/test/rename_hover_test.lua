local t = require("support")
t.enable()
t.open("meetings.xml", t.meetings)
t.await_diagnostic("singleton-inconsistent-value")

t.go_to('scope="review demo')
vim.lsp.buf.rename("démo")
t.await("the rename", function()
  return t.text() ~= t.meetings
end)
t.equal(t.text(), (t.meetings:gsub("demo", "démo")))
t.await_status("values")

t.go_to('<variable name="review')
vim.lsp.buf.hover()
t.await("the hover", function()
  return #vim.api.nvim_list_wins() == 2
end)
local hover = t.text(vim.api.nvim_win_get_buf(vim.api.nvim_list_wins()[2]))
for _, part in ipairs({ "11..12", "sameHost", "sameScreen" }) do
  assert(hover:find(part, 1, true), "no " .. part .. " in\n" .. hover)
end
