---What the server works out and the editor carries out.
local client = require("xcspls.client")

local M = {}

---Applies the server's code action of one kind, if it offers one.
---@param bufnr integer
---@param kind string
function M.apply(bufnr, kind)
  local start = { line = 0, character = 0 }
  local actions = client.request(bufnr, "textDocument/codeAction", {
    textDocument = client.document(bufnr),
    range = { start = start, ["end"] = start },
    context = { diagnostics = {}, only = { kind } },
  })
  local action = actions and actions[1]
  if action and not action.edit then
    action = client.request(bufnr, "codeAction/resolve", action)
  end
  if action and action.edit then
    vim.lsp.util.apply_workspace_edit(action.edit, "utf-16")
  end
end

---Adds the end tag if the cursor is just after a start tag that has none.
function M.close_tag()
  local bufnr, tick, cursor = vim.api.nvim_get_current_buf(), vim.b.changedtick, vim.api.nvim_win_get_cursor(0)
  local params = client.cursor()
  params.ch, params.options = ">", { tabSize = vim.fn.shiftwidth(), insertSpaces = vim.bo.expandtab }
  client.send(bufnr, "textDocument/onTypeFormatting", params, function(_, edits)
    -- By now the user may have typed on, or another XML server may have closed the tag.
    local unchanged = vim.api.nvim_get_current_buf() == bufnr and vim.b.changedtick == tick
    if edits and edits[1] and unchanged and vim.fn.mode() == "i" then
      vim.lsp.util.apply_text_edits(edits, bufnr, "utf-16")
      vim.api.nvim_win_set_cursor(0, cursor)
    end
  end)
end

---Yanks the current buffer's solution, and puts it on the clipboard if there is one.
function M.copy_solution()
  local solution = client.execute(client.model(), "xcspls.solution")
  if not solution then
    return
  end
  vim.fn.setreg('"', solution)
  local clipboard = vim.fn.has("clipboard") == 1
  if clipboard then
    vim.fn.setreg("+", solution)
  end
  vim.notify("xcspls: copied the solution to " .. (clipboard and "the clipboard" or "the unnamed register"))
end

---@param stem string
---@return string path No file or buffer has it, so that a write replaces nothing.
local function free_path(stem)
  local path, number = stem .. ".xml", 1
  while vim.fn.getftype(path) ~= "" or vim.fn.bufexists(path) == 1 do
    number = number + 1
    path = ("%s-%d.xml"):format(stem, number)
  end
  return path
end

---Opens the current buffer's text in the other format, as a new buffer that is not yet written.
---@param options {drop_objective?: boolean}
function M.convert(options)
  local source = client.model()
  local answer = client.execute(source, "xcspls.convert", { dropObjective = options.drop_objective == true })
  if not answer then
    return
  elseif answer.refusal then
    local advice = answer.refusal.objective and " (:XcspConvert! keeps the hard part)" or ""
    return client.warn(("not converted: line %d: %s%s"):format(answer.refusal.line, answer.refusal.message, advice))
  end
  local suffix = answer.format:lower():gsub("%W", "")
  local bufnr = vim.fn.bufadd(free_path(vim.fn.fnamemodify(vim.api.nvim_buf_get_name(source), ":r") .. "-" .. suffix))
  vim.bo[bufnr].buflisted = true
  vim.cmd("split | buffer " .. bufnr)
  vim.api.nvim_buf_set_lines(bufnr, 0, -1, true, vim.split(answer.text:gsub("\n$", ""), "\n", { plain = true }))
end

return M
