local t = require("support")
t.enable()

t.open("meetings.xml", t.meetings)
vim.fn.writefile({ "taken" }, "meetings-xcsp3.xml")
vim.cmd("XcspConvert")
t.equal(vim.fn.expand("%:t"), "meetings-xcsp3-2.xml")
t.contains(t.text(), 'format="XCSP3"')
t.equal(vim.fn.filereadable(vim.fn.expand("%")), 0)

-- The hint on XCSP3 offers the way back.
t.await_diagnostic("xcsp3")
vim.ui.select = function(actions, _, choose)
  choose(actions[1], 1)
end
t.go_to("<inst")
vim.lsp.buf.code_action()
t.await_text('format="XCSP 2.1"')
t.await_status("12 of 14 values")

vim.cmd("new")
t.open("best.xml", [[
<instance format="XCSP3" type="COP">
  <variables> <array id="x" size="[2]"> 0..2 </array> </variables>
  <constraints> <intension> lt(x[0],x[1]) </intension> </constraints>
  <objectives> <minimize> x[1] </minimize> </objectives>
</instance>
]])
vim.cmd("XcspConvert")
t.await_message("not converted: line 4")
t.await_message(":XcspConvert!")
t.equal(vim.fn.expand("%:t"), "best.xml")
vim.cmd("XcspConvert!")
t.await_status("4 of 6 values")
