-- Runs the test script $XCSPLS_SCRIPT in an empty folder, and quits with its outcome.
local plugin = vim.env.XCSPLS_ROOT .. "/editors/nvim"
vim.opt.runtimepath:prepend(plugin)
package.path = plugin .. "/test/?.lua;" .. package.path

local ok, failure = xpcall(dofile, debug.traceback, vim.env.XCSPLS_SCRIPT)
if not ok then
  io.stderr:write("\n", failure, "\n", vim.inspect(vim.diagnostic.get(0)), "\n")
end
vim.cmd(ok and "qall!" or "cquit")
