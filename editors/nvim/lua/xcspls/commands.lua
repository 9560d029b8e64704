---Defines the user commands. Each works on the current buffer, or on the model of the current explanation.

---@param name string
---@param options table See nvim_create_user_command.
---@param run fun(bufnr: integer, input: {args: string, bang: boolean})
local function define(name, options, run)
  vim.api.nvim_create_user_command(name, function(input)
    run(require("xcspls.client").model(), input)
  end, options)
end

for name, command in pairs({
  XcspAnalyze = { "xcspls.analyze", "Analyse the buffer now" },
  XcspFixAll = { "xcspls.fixAll", "Remove all that is in no solution" },
  XcspSolve = { "xcspls.solve", "Find a solution" },
  XcspNextSolution = { "xcspls.nextSolution", "Show the next solution" },
  XcspCancelSolve = { "xcspls.cancelSolve", "Stop the search, or hide its solution" },
}) do
  define(name, { bar = true, desc = command[2] }, function(bufnr)
    require("xcspls.client").execute(bufnr, command[1])
  end)
end

define("XcspCopySolution", { bar = true, desc = "Copy the solution" }, function()
  require("xcspls.actions").copy_solution()
end)

define("XcspTidy", { bar = true, desc = "Correct counts, and sort values and tuples" }, function(bufnr)
  require("xcspls.actions").apply(bufnr, "source.tidy.xcspls")
end)

define("XcspConvert", { bar = true, bang = true, desc = "Convert between XCSP 2.1 and XCSP3" }, function(_, input)
  require("xcspls.actions").convert({ drop_objective = input.bang })
end)

define("XcspExplain", { nargs = "*", bang = true, desc = "Open an explanation" }, function(bufnr, input)
  local client = require("xcspls.client")
  local at_cursor = input.args == "" and not input.bang and bufnr == vim.api.nvim_get_current_buf()
  client.execute(bufnr, "xcspls.explain", at_cursor and client.cursor().position or input.args)
end)

define("XcspWhyNot", { nargs = "*", desc = "Say why an assignment is no solution" }, function(bufnr, input)
  local function ask(assignment)
    if assignment and vim.trim(assignment) ~= "" then
      require("xcspls.client").execute(bufnr, "xcspls.explain", assignment)
    end
  end
  if input.args == "" then
    vim.ui.input({ prompt = "Why is this no solution? (x=1 y=2 ...) " }, ask)
  else
    ask(input.args)
  end
end)
