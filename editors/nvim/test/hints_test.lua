local t = require("support")
t.enable()

-- c6 now repeats c5, and leaves e with no constraint.
local regions = t.sample("examples/four-regions.xml")
t.open("idle.xml", t.replace(regions, '"3">1..3', '"4">1..4', 'scope="d e"', 'scope="d c"', "d e<", "d c<"))
for code, name in pairs({ ["redundant-constraint"] = "c6", ["unconstrained-variable"] = "e" }) do
  local hint = t.await_diagnostic(code)
  t.equal(hint.severity, vim.diagnostic.severity.HINT)
  t.equal(vim.fn.getline(hint.lnum + 1):sub(hint.col + 1, hint.end_col), name)
end
t.contains(t.diagnostic("redundant-constraint").message, "c5")
