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
  assert(got == want, ("got\n%s\nwant\n%s"):format(got, want))
end

function M.await(what, condition)
  assert(vim.wait(60000, condition, 10), "timed out waiting for " .. what)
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
