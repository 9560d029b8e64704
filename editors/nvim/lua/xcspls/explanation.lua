---The explanation's window: folds, facts that open on demand, and jumps to the model. There is one at a time.
local client = require("xcspls.client")
local layout = require("xcspls.layout")

local M = {}

local namespace = vim.api.nvim_create_namespace("xcspls.explanation")

---@class xcspls.View
---@field bufnr integer
---@field source integer The model's buffer.
---@field explanation xcspls.Explanation
---@field lines xcspls.Line[]
---@field is_read? boolean One of its facts has been opened.

---@type xcspls.View?
local view

---Puts lines in the buffer, in place of those from first to last, counted as in nvim_buf_set_lines.
---@param first integer
---@param last integer
---@param lines xcspls.Line[]
local function draw(first, last, lines)
  vim.api.nvim_buf_clear_namespace(view.bufnr, namespace, first, last)
  vim.bo[view.bufnr].modifiable = true
  vim.api.nvim_buf_set_lines(view.bufnr, first, last, true, vim.tbl_map(function(line)
    return line.text
  end, lines))
  vim.bo[view.bufnr].modifiable = false
  for index, line in ipairs(lines) do
    for _, mark in ipairs(line.marks) do
      local style = { end_col = mark.last, hl_group = mark.highlight }
      vim.api.nvim_buf_set_extmark(view.bufnr, namespace, first + index - 1, mark.first, style)
    end
  end
end

---For 'foldexpr'.
---@return string|integer
function M.fold_level()
  local line, below = view.lines[vim.v.lnum], view.lines[vim.v.lnum + 1]
  if not line then
    return 0
  end
  return below and below.depth > line.depth and ">" .. line.depth + 1 or line.depth
end

---For 'foldtext'.
---@return string
function M.fold_text()
  local text = view.lines[vim.v.foldstart].text:gsub("^( *)" .. layout.open_marker, "%1" .. layout.closed_marker)
  return text .. " …"
end

---Fetches the argument for the fact under the cursor, if it is not there yet.
---@return boolean is_new_fact
local function open_fact()
  local row, asked = vim.fn.line("."), view
  local line = view.lines[row]
  if not line.fact or vim.fn.foldclosed(row) ~= -1 then
    return false
  end
  local params = { uri = view.explanation.uri, explanation = view.explanation.id, fact = line.fact }
  local steps = client.request(view.source, "xcspls/argument", params)
  if steps and view == asked then -- Another explanation may have come during the wait.
    line.fact, line.text = nil, line.text:gsub(layout.closed_marker, layout.open_marker, 1)
    local added = vim.list_extend({ line }, layout.argument(steps, line.depth + 1))
    local before, after = vim.list_slice(view.lines, 1, row - 1), vim.list_slice(view.lines, row + 1)
    view.lines = vim.list_extend(vim.list_extend(before, added), after)
    view.is_read = true
    draw(row - 1, row, added)
    vim.cmd("normal! zv")
  end
  return true
end

---@return xcspls.Link? link The one under the cursor, else the line's first constraint, else its first variable.
local function chosen_link()
  local row, column = unpack(vim.api.nvim_win_get_cursor(0))
  local first = {}
  for _, mark in ipairs(view.lines[row].marks) do
    if mark.link and mark.first <= column and column < mark.last then
      return mark.link
    elseif mark.link then
      first[mark.link.kind] = first[mark.link.kind] or mark.link
    end
  end
  return first.constraint or first.variable
end

local function jump()
  local link, source = chosen_link(), view.source
  if not link then
    return
  end
  local params = { textDocument = client.document(source), kind = link.kind, name = link.name }
  local range = client.request(source, "xcspls/locate", params)
  if not range then
    return client.warn(("cannot find the %s %s in the text"):format(link.kind, link.name))
  end
  if vim.fn.win_gotoid(vim.fn.bufwinid(source)) == 0 then
    vim.cmd("leftabove vertical sbuffer " .. source)
  end
  local row = range.start.line + 1
  vim.cmd("normal! m'")
  vim.api.nvim_win_set_cursor(0, { row, client.column(vim.fn.getline(row), range.start.character) })
  vim.cmd("normal! zv")
end

---@param key string A fold command.
---@return function
local function fetching_first(key)
  return function()
    if not open_fact() then
      vim.cmd("silent! normal! " .. key)
    end
  end
end

local function enter()
  local row = vim.fn.line(".")
  local text = vim.trim(view.lines[row].text)
  local is_fact = vim.startswith(text, layout.closed_marker) or vim.startswith(text, layout.open_marker)
  if is_fact or vim.fn.foldclosed(row) ~= -1 or not chosen_link() then
    fetching_first("za")()
  else
    jump()
  end
end

local keys = {
  ["<CR>"] = enter,
  ["<C-]>"] = jump,
  gd = jump,
  za = fetching_first("za"),
  zo = fetching_first("zo"),
  R = function()
    client.execute(view.source, "xcspls.explain", view.explanation.question)
  end,
  q = function()
    vim.api.nvim_buf_delete(view.bufnr, {})
  end,
}

---@return integer bufnr
local function create_buffer()
  local bufnr = vim.api.nvim_create_buf(false, true)
  vim.api.nvim_buf_set_name(bufnr, "xcspls://explanation")
  vim.bo[bufnr].bufhidden, vim.bo[bufnr].undolevels = "wipe", -1
  for key, callback in pairs(keys) do
    vim.api.nvim_buf_set_keymap(bufnr, "n", key, "", { callback = callback, nowait = true })
  end
  return bufnr
end

local function enter_window()
  if vim.fn.win_gotoid(vim.fn.bufwinid(view.bufnr)) == 1 then
    return
  end
  vim.cmd(("rightbelow %s sbuffer %d"):format(vim.fn.winwidth(0) >= 140 and "vertical" or "", view.bufnr))
  vim.cmd("setlocal wrap linebreak breakindent breakindentopt=shift:4 nonumber norelativenumber nolist nospell")
  vim.cmd([[setlocal signcolumn=no fillchars+=fold:\  foldenable foldlevel=99 foldnestmax=20 foldmethod=expr]])
  vim.cmd([[setlocal foldexpr=v:lua.require'xcspls.explanation'.fold_level()]])
  vim.cmd([[setlocal foldtext=v:lua.require'xcspls.explanation'.fold_text()]])
  vim.bo.filetype = "xcspls-explanation" -- Last, so that a user's FileType autocommand wins.
end

---Says under the title that the model has changed, as soon as it has.
---@param shown xcspls.View
local function watch_source(shown)
  local mark_stale = vim.schedule_wrap(function()
    if view == shown and vim.api.nvim_buf_is_valid(shown.bufnr) then
      local notice = { { "The model has changed since; R asks again.", "WarningMsg" } }
      vim.api.nvim_buf_set_extmark(shown.bufnr, namespace, 0, 0, { virt_lines = { notice } })
    end
  end)
  if not client.is_current(shown.source, shown.explanation.version) then
    return mark_stale()
  end
  vim.api.nvim_buf_attach(shown.source, false, {
    on_lines = function()
      mark_stale()
      return true -- Detaches.
    end,
  })
end

---@param lines xcspls.Line[]
---@return integer count Of the lines above the argument.
local function head_length(lines)
  for row, line in ipairs(lines) do
    if line.begins_argument then
      return row - 2 -- A blank line goes with the heading.
    end
  end
  return #lines
end

---@param count integer How many lines at the top are new.
local function reset_folds(count)
  vim.api.nvim_buf_call(view.bufnr, function()
    vim.cmd(("silent! 1,%dfoldopen!"):format(count))
    for row = 1, count do
      if view.lines[row].closed then
        vim.cmd(("silent! %dfoldclose"):format(row))
      end
    end
  end)
end

---Shows a smaller set of constraints, and leaves the argument that is being read.
---@param explanation xcspls.Explanation
local function replace_head(explanation)
  local lines, old = layout.explanation(explanation), head_length(view.lines)
  local head = vim.list_slice(lines, 1, head_length(lines))
  view.explanation, view.lines = explanation, vim.list_extend(vim.list_slice(head), view.lines, old + 1)
  draw(0, old, head)
  reset_folds(#head)
  local note = { { "It was found first, and may use other constraints too.", "Comment" } }
  vim.api.nvim_buf_set_extmark(view.bufnr, namespace, #head + 1, 0, { virt_text = note })
end

---Takes the notification xcspls/explanation.
---@param explanation xcspls.Explanation
function M.handler(_, explanation)
  local is_open = view and vim.api.nvim_buf_is_valid(view.bufnr)
  local is_update = view and view.explanation.pending and view.explanation.id == explanation.id
  if is_update and not is_open then
    return
  elseif is_update and view.is_read then
    return replace_head(explanation)
  end
  view = {
    bufnr = is_open and view.bufnr or create_buffer(),
    source = vim.uri_to_bufnr(explanation.uri),
    explanation = explanation,
    lines = layout.explanation(explanation),
  }
  vim.b[view.bufnr].xcspls_model = view.source
  draw(0, -1, view.lines)
  if not is_update then
    enter_window()
    vim.api.nvim_win_set_cursor(0, { 1, 0 })
  end
  reset_folds(#view.lines)
  watch_source(view)
end

return M
