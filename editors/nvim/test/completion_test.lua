local t = require("support")
vim.o.expandtab, vim.o.shiftwidth = true, 2
if not t.has("0.11") then
  vim.o.completeopt = "menuone,noinsert"
end
t.enable()

local function await_menu()
  t.await("the menu", function()
    return vim.fn.pumvisible() == 1
  end)
end

local function complete(typed)
  t.type(typed .. "<C-x><C-o>")
  await_menu()
  t.type("<C-y>")
end

local function assert_line(pattern)
  assert(vim.api.nvim_get_current_line():find(pattern), vim.api.nvim_get_current_line() .. " is not " .. pattern)
end

t.open("new.xml", "")
t.await_attached()
complete("i<lt>")
t.type("<Esc>")
assert(t.text():find("^<instance>\n  <presentation .*\n    <variable .*\n</instance>\n$"), t.text())
vim.cmd("write")
t.await_status("values")
assert(not t.read("new.xml"):find("%z"))

t.open("meetings.xml", t.meetings)
t.await_status("values")
for _, typed in ipairs({ "<lt>", "<lt>va", "va" }) do
  t.go_to('<variable name="retro')
  complete("o<lt>!-- é😀 --> " .. typed)
  assert_line('^ +<!%-%- é😀 %-%-> <variable name="%w+" domain="%w*"/>$')
  t.type("<Esc>")
  vim.cmd("delete")
end

-- The menu opens by itself in an empty domain.
t.go_to('name="retro" domain="a')
t.type('ci"')
await_menu()
t.type("mi<C-y><Esc>")
assert_line('name="retro" domain="midday"/>$')

t.go_to('format="X')
complete('ci"')
t.type("<Esc>")
assert_line('format="XCSP 2.1"/>$')

-- Choosing a predicate writes its parameters.
t.go_to('reference="roomF')
complete('ci"bef')
t.await_text("<parameters>review retro</parameters>")
t.type("<Esc>")
assert_line('reference="before"><parameters>review retro</parameters></constraint>$')

t.go_to('<domain name="early')
t.type('o<lt>domain name="é" nbValues="1">')
t.await_text('nbValues="1"></domain>\n')
t.type("7<Esc>")
assert_line('<domain name="é" nbValues="1">7</domain>$')
