local t = require("support")
t.enable()

t.open("meetings.xml", t.meetings)
t.await_screen("Fix all")
t.await_screen(t.has("0.10") and "2 of 4 left" or "Find a solution")
t.equal(vim.bo.formatexpr, "v:lua.vim.lsp.formatexpr()")

vim.cmd("XcspSolve")
t.await_screen("hide")
if t.has("0.10") then
  t.await("a value for each variable", function()
    return select(2, t.screen():gsub("= %d+", "")) == 5
  end)

  -- What the user turns off stays off.
  vim.lsp.inlay_hint.enable(false, { bufnr = 0 })
  vim.cmd("XcspFixAll")
  t.await_status("12 values")
  assert(not vim.lsp.inlay_hint.is_enabled({ bufnr = 0 }))
end

t.go_to('domain="early')
t.type("x")
t.await_screen("errors")

t.open("pom.xml", t.sample("cli/files/more/pom.xml"))
t.await_attached()
t.equal(vim.bo.omnifunc, "xmlcomplete#CompleteTags")
t.equal(vim.bo.formatexpr, "xmlformat#Format()")

-- Another server that comes later still gets them.
if t.has("0.11") then
  vim.lsp.start({ name = "other", cmd = { "xcspls", "serve" } })
  t.await("the other server's completion", function()
    return vim.bo.omnifunc == "v:lua.vim.lsp.omnifunc"
  end)
end
