local M = {}

function M.read(path)
  local file = assert(io.open(path, "rb"))
  local text = file:read("*a")
  file:close()
  return text
end

function M.sample(path)
  return M.read(vim.env.XCSPLS_ROOT .. "/testdata/" .. path)
end

-- Replaces the first occurrence of each old text, given as old, new, old, new...
function M.replace(text, old, new, ...)
  if not old then
    return text
  end
  local first, last = text:find(old, 1, true)
  assert(first, "no " .. old)
  return M.replace(text:sub(1, first - 1) .. new .. text:sub(last + 1), ...)
end

-- Bytes, characters and UTF-16 units all differ before every place that a test edits.
M.meetings = M.sample("examples/meetings.xml"):gsub("\n(    +)([<%d])", "\n%1<!-- é😀 -->%2")
M.without_values = M.replace(
  M.meetings,
  'nbValues="4">9..12', 'nbValues="2">11..12',
  'nbTuples="8"', 'nbTuples="6"',
  "9 13|10 13|", ""
)
M.fixed = M.replace(M.without_values, 'nbTuples="6"', 'nbTuples="5"', "12 13|", "")

function M.open(name, text)
  local file = assert(io.open(name, "wb"))
  file:write(text)
  file:close()
  vim.cmd("edit " .. name)
end

function M.text(bufnr)
  return table.concat(vim.api.nvim_buf_get_lines(bufnr or 0, 0, -1, true), "\n") .. "\n"
end

function M.equal(got, want)
  if got ~= want then
    local diff = vim.text and vim.text.diff or vim.diff
    error("got +, want -\n" .. diff(tostring(want) .. "\n", tostring(got) .. "\n"), 2)
  end
end

function M.contains(text, part)
  assert(text:find(part, 1, true), "no " .. part .. " in\n" .. text)
end

function M.has(version)
  return vim.fn.has("nvim-" .. version) == 1
end

-- The setup that the manual gives for this version.
function M.enable(settings)
  if M.has("0.11") then
    vim.lsp.config("xcspls", { settings = { xcspls = settings } })
    vim.lsp.enable("xcspls")
  else
    require("xcspls").setup({ settings = settings })
  end
end

local function pause()
  local script = coroutine.running()
  vim.defer_fn(function()
    assert(coroutine.resume(script))
  end, 10)
  coroutine.yield()
end

function M.await(what, condition)
  local deadline = os.time() + 60
  while not condition() do
    assert(os.time() < deadline, "timed out waiting for " .. what)
    pause()
  end
end

-- Types keys, and returns once Neovim has read them.
function M.type(keys)
  vim.api.nvim_input(keys)
  repeat
    pause()
  until vim.fn.getchar(1) == 0
end

function M.await_text(part)
  M.await(part, function()
    return M.text():find(part, 1, true)
  end)
end

function M.await_attached()
  M.await("the server", function()
    return require("xcspls.client").attached(vim.api.nvim_get_current_buf())
  end)
end

function M.stop_server()
  pause() -- An attachment may be scheduled, which would start another.
  local clients = vim.lsp.get_clients or vim.lsp.get_active_clients
  for _, client in ipairs(clients()) do
    client.stop(M.has("0.11") and client or nil)
  end
  M.await("the server's exit", function()
    return #clients() == 0
  end)
end

function M.await_message(part)
  M.await("the message " .. part, function()
    return vim.fn.execute("messages"):find(part, 1, true)
  end)
end

-- What is drawn, with lenses, hints and closed folds. Neovim may hold newer lenses and hints than it shows.
function M.screen()
  vim.cmd("redraw")
  local cells = {}
  for row = 1, vim.o.lines - vim.o.cmdheight do
    for column = 1, vim.o.columns do
      table.insert(cells, vim.fn.screenstring(row, column))
    end
    table.insert(cells, "\n")
  end
  return (table.concat(cells):gsub(" +\n", "\n"))
end

function M.await_screen(part)
  M.await(part .. " on the screen", function()
    return M.screen():find(part, 1, true)
  end)
end

function M.await_status(part)
  M.await("the status " .. part, function()
    return require("xcspls").statusline():find(part, 1, true) ~= nil
  end)
end

function M.diagnostic(code)
  for _, diagnostic in ipairs(vim.diagnostic.get(0)) do
    if (diagnostic.code or diagnostic.user_data.lsp.code) == code then
      return diagnostic
    end
  end
end

function M.await_diagnostic(code)
  M.await(code, function()
    return M.diagnostic(code) ~= nil
  end)
  return M.diagnostic(code)
end

-- Puts the cursor on the last character of the first occurrence of text.
function M.go_to(text)
  for number, line in ipairs(vim.api.nvim_buf_get_lines(0, 0, -1, true)) do
    local _, last = line:find(text, 1, true)
    if last then
      return vim.api.nvim_win_set_cursor(0, { number, last - 1 })
    end
  end
  error("no " .. text)
end

return M
