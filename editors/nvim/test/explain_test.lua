local t = require("support")
t.enable()

local function blamed()
  local names = {}
  for name in t.text():match("\n\n.-\n\n.-(\n.-\n)\n"):gmatch("\n  (%S+): ") do
    table.insert(names, name)
  end
  return table.concat(names, " ")
end

local function await_minimal(names)
  t.await_text("The proof needs every one")
  t.equal(blamed(), names)
end

t.open("dinner.xml", t.sample("examples/dinner.xml"))
t.await_diagnostic("unsatisfiable")
vim.cmd("XcspExplain")
await_minimal("rise crust juices croutons cool rest oven1 oven2 oven3")
t.await_screen("by variable …")

-- A fact opens on demand, and then folds.
assert(not t.text():find("Suppose"))
t.go_to("▸ ")
t.type("<CR>")
t.await_screen("Suppose")
t.type("za")
assert(not t.screen():find("Suppose"))
t.type("<CR>")
t.await_screen("Suppose")

-- A jump still leads right once the text has moved.
vim.api.nvim_buf_set_lines(vim.fn.bufnr("dinner.xml"), 2, 2, true, { "<!-- é😀 -->" })
t.await_screen("The model has changed")
t.go_to("gravy < roast")
t.type("<CR>")
t.await("the jump", function()
  return vim.bo.filetype == "xml"
end)
t.equal(vim.fn.expand("<cword>"), "juices")

vim.cmd("s/>gravy roast</>roast gravy</ | wincmd p")
t.type("R")
t.await_text("Is there a solution?")
assert(not t.screen():find("The model has changed"))
t.type("q")
t.equal(#vim.api.nvim_list_wins(), 1)

-- Only search refutes this one.
t.open("regions.xml", t.sample("examples/four-regions.xml"))
t.await_status("unsatisfiable")
t.equal(t.await_diagnostic("unsatisfiable").severity, vim.diagnostic.severity.ERROR)
t.equal(vim.b.xcspls_status.search, "unsatisfiable")
vim.cmd("XcspExplain!")
await_minimal("c0 c1 c2 c3 c4 c5")

-- A command in the explanation is about its model.
vim.cmd("XcspWhyNot a=1 b=2 c=3 d=1 e=1")
t.await_text("It breaks 2 constraints.\n  c2: a ≠ d  by differ\n    with a = 1, d = 1\n  c6: d ≠ e  by differ\n")
vim.cmd("XcspWhyNot z=1")
t.await_message("variable")
t.type("q")

t.open("odd.xml", t.sample("cli/files/odd-names.xml"))
t.await_status("a solution was found")
t.go_to('name="_z_=')
vim.cmd("XcspExplain")
await_minimal('<b>"one"</b> [two](x) **&amp;**')
t.await_screen("  **&amp;**: ")
t.go_to("[two](x)")
t.type("gd")
t.await("the jump", function()
  return vim.api.nvim_get_current_line():find('<constraint name="[two](x)"', 1, true)
end)
