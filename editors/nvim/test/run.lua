-- Runs the test script $XCSPLS_SCRIPT in an empty folder, and quits with its outcome.
-- The script is a coroutine, so that Neovim reads keys and fires events as it does for a user.
package.path = vim.env.XCSPLS_ROOT .. "/editors/nvim/test/?.lua;" .. package.path

-- Neovim warns of a function only a version or more after deprecating it. This catches every use.
local deprecated = {}
vim.deprecate = function(name)
  if debug.getinfo(3, "S").source:find("[/\\]lua[/\\]xcspls[/\\]") then
    table.insert(deprecated, name)
  end
end

vim.o.lines, vim.o.columns = 50, 160

coroutine.wrap(function()
  local ok, failure = xpcall(function()
    assert(loadfile(vim.env.XCSPLS_SCRIPT))()
    assert(#deprecated == 0, "deprecated: " .. table.concat(deprecated, ", "))
    -- 0.11 dies of SIGPIPE if it answers a server while both are quitting.
    require("support").stop_server()
    local messages = vim.fn.execute("messages")
    assert(not messages:find("stack traceback") and not messages:find("%f[%w]E%d+:"), messages)
  end, debug.traceback)
  if not ok then
    local diagnostics = vim.tbl_map(function(diagnostic)
      return diagnostic.message
    end, vim.diagnostic.get(0))
    io.stderr:write("\n", failure, "\n", require("support").screen(), table.concat(diagnostics, "\n"), "\n")
  end
  vim.cmd(ok and "qall!" or "cquit")
end)()
