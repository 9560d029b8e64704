---Omni completion. From 0.11 it is Neovim's own; before, Neovim's cannot insert several lines.
local client = require("xcspls.client")
local server = require("xcspls.server")

local M = {}

---@param lsp_client table
---@param bufnr integer
---@return string omnifunc
function M.enable(lsp_client, bufnr)
  if not server.declarative then
    return "v:lua.require'xcspls.completion'.omnifunc"
  end
  vim.lsp.completion.enable(true, lsp_client.id, bufnr) -- It expands snippets.
  -- By default a lone match shows no menu, and so nothing tells that CTRL-Y would expand it.
  if vim.go.completeopt == vim.api.nvim_get_option_info2("completeopt", {}).default then
    vim.bo[bufnr].completeopt = "menuone,noinsert,popup"
  end
  return "v:lua.vim.lsp.omnifunc"
end

---Opens the menu when the cursor comes into an empty attribute that takes a name.
function M.suggest()
  local line, column = vim.api.nvim_get_current_line(), vim.api.nvim_win_get_cursor(0)[2]
  local attribute = line:sub(math.max(column - 20, 1), column + 1):match('%s(%a+)=""$')
  local has_own_menu = package.loaded["cmp"] or package.loaded["blink.cmp"]
  local waits_for_choice = vim.fn.eval("&completeopt"):find("noinsert") or vim.fn.eval("&completeopt"):find("noselect")
  if vim.tbl_contains({ "domain", "scope", "reference" }, attribute) and waits_for_choice and not has_own_menu then
    vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes("<C-x><C-o>", true, false, true), "ni", false)
  end
end

---@param item table An LSP CompletionItem.
---@return string[] lines With the default of each placeholder.
local function lines_of(item)
  local text = item.textEdit.newText
  if item.insertTextFormat == vim.lsp.protocol.InsertTextFormat.Snippet then
    text = text:gsub("%${%d+|([^,|]*).-|}", "%1"):gsub("%${%d+:(.-)}", "%1")
    text = text:gsub("%f[\\$]%$%d+", ""):gsub("\\(.)", "%1")
  end
  return vim.split(text, "\n", { plain = true })
end

---The items of the completion that is under way.
---@type table[]
local items = {}

---See :help complete-functions.
---@param find_start 0|1
---@param typed string
---@return integer|table[]
function M.omnifunc(find_start, typed)
  if find_start == 1 then -- The second call no longer sees the typed text in the buffer.
    local list = client.request(vim.api.nvim_get_current_buf(), "textDocument/completion", client.cursor())
    items = list and list.items or {}
    return items[1] and client.column(vim.api.nvim_get_current_line(), items[1].textEdit.range.start.character) or -3
  end
  local matches = {}
  for index, item in ipairs(items) do
    if vim.startswith((item.filterText or item.label):lower(), typed:lower()) then
      local word, data = lines_of(item)[1], { xcspls = index }
      table.insert(matches, { word = word, abbr = item.label, menu = item.detail, dup = 1, user_data = data })
    end
  end
  return matches
end

---Moves the cursor to the first place that is left to fill in, or else to the end.
---@param row integer Of the first line, from 1.
---@param column integer Where the first line starts.
---@param lines string[]
local function go_to_blank(row, column, lines)
  for index, line in ipairs(lines) do
    local blank = line:find('""') or line:find("%([,)]") or line:find("></") or line:match("^%s+()$")
    if blank or index == #lines then
      return vim.api.nvim_win_set_cursor(0, { row + index - 1, (index == 1 and column or 0) + (blank or #line) })
    end
  end
end

---Once an item of `omnifunc` is chosen, adds its further lines and runs its command.
---@param bufnr integer
function M.finish(bufnr)
  local data = vim.v.completed_item.user_data
  local item = type(data) == "table" and items[data.xcspls]
  if not item then
    return
  end
  local lines = lines_of(item)
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local start, indent = column - #lines[1], vim.api.nvim_get_current_line():match("^%s*")
  local step = vim.bo.expandtab and (" "):rep(vim.fn.shiftwidth()) or "\t"
  for index = 2, #lines do
    lines[index] = indent .. lines[index]:gsub("\t", step)
  end
  vim.api.nvim_buf_set_text(bufnr, row - 1, start, row - 1, column, lines)
  go_to_blank(row, start, lines)
  if item.command then
    client.request(bufnr, "workspace/executeCommand", item.command)
  end
end

return M
