---Lays an explanation out as lines. Users' names stay plain text: nothing here is markup.
local M = {}

---@class xcspls.Link
---@field kind "constraint"|"predicate"|"variable"
---@field name string

---@alias xcspls.Text {text: string, link?: xcspls.Link, highlight?: string}[]

---@class xcspls.Step
---@field text xcspls.Text
---@field supposed boolean It holds only under the "Suppose" above it.
---@field facts {text: xcspls.Text, id: integer}[]

---@class xcspls.Explanation
---@field uri string
---@field version integer
---@field id integer
---@field question string
---@field title string
---@field summary xcspls.Text
---@field solution xcspls.Text The one that bears out a "yes", or nothing.
---@field pending boolean A smaller set of constraints may follow, under the same id.
---@field blame string
---@field constraints {name: string, formula: string, predicate?: string, variables: string[], note?: string}[]
---@field argument xcspls.Step[]

---@class xcspls.Line
---@field depth integer Its indentation. A line folds the deeper ones that follow it.
---@field text string
---@field marks {first: integer, last: integer, highlight: string, link?: xcspls.Link}[] In bytes, from 0.
---@field fact? integer The fact that it states, while its argument is not yet fetched.
---@field begins_argument? boolean
---@field closed? boolean Its fold starts closed.

M.closed_marker, M.open_marker = "▸ ", "▾ "

---A much longer list of constraints is folded after these many, so that the argument stays in reach.
local listed = 16

---@param depth integer
---@param parts xcspls.Text
---@return xcspls.Line
local function line_of(depth, parts)
  local line = { depth = depth, text = ("  "):rep(depth), marks = {} }
  for _, part in ipairs(parts) do
    local first = #line.text
    line.text = line.text .. part.text:gsub("%c", " ")
    local highlight = part.highlight or part.link and (part.link.kind == "variable" and "Identifier" or "Function")
    if highlight then
      table.insert(line.marks, { first = first, last = #line.text, highlight = highlight, link = part.link })
    end
  end
  return line
end

---@param kind "constraint"|"predicate"|"variable"
---@param name string
local function linked(kind, name)
  return { text = name, link = { kind = kind, name = name } }
end

---@param lines xcspls.Line[]
---@param title string
---@return xcspls.Line heading
local function add_heading(lines, title)
  vim.list_extend(lines, { line_of(0, {}), line_of(0, { { text = title, highlight = "Title" } }) })
  return lines[#lines]
end

---@param lines xcspls.Line[]
---@param explanation xcspls.Explanation
local function add_constraints(lines, explanation)
  add_heading(lines, explanation.blame)
  local depth, count = 1, #explanation.constraints
  for index, constraint in ipairs(explanation.constraints) do
    if index == listed + 1 and count > listed * 1.5 then
      table.insert(lines, line_of(1, { { text = count - listed .. " more constraints" } }))
      lines[#lines].closed, depth = true, 2
    end
    local parts = { linked("constraint", constraint.name), { text = ": " .. constraint.formula } }
    if constraint.predicate then
      vim.list_extend(parts, { { text = "  by ", highlight = "Comment" }, linked("predicate", constraint.predicate) })
    end
    table.insert(lines, line_of(depth, parts))
    if constraint.note then
      table.insert(lines, line_of(depth + 1, { { text = constraint.note, highlight = "Comment" } }))
    end
  end
end

---The constraints' graph, as each variable's list of constraints.
---@param lines xcspls.Line[]
---@param explanation xcspls.Explanation
local function add_graph(lines, explanation)
  local rows, row_of = {}, {}
  for _, constraint in ipairs(explanation.constraints) do
    for _, variable in ipairs(constraint.variables) do
      if not row_of[variable] then
        row_of[variable] = { linked("variable", variable) }
        table.insert(rows, row_of[variable])
      end
      local row = row_of[variable]
      vim.list_extend(row, { { text = #row == 1 and ": " or ", " }, linked("constraint", constraint.name) })
    end
  end
  add_heading(lines, "The same constraints, by variable").closed = true
  for _, row in ipairs(rows) do
    table.insert(lines, line_of(1, row))
  end
end

---@param steps xcspls.Step[]
---@param depth integer
---@return xcspls.Line[]
function M.argument(steps, depth)
  local lines = {}
  for _, step in ipairs(steps) do
    local step_depth = depth + (step.supposed and 1 or 0)
    table.insert(lines, line_of(step_depth, step.text))
    for _, fact in ipairs(step.facts) do
      local line = line_of(step_depth + 1, vim.list_extend({ { text = M.closed_marker } }, fact.text))
      line.fact = fact.id
      table.insert(lines, line)
    end
  end
  return lines
end

---@param explanation xcspls.Explanation
---@return xcspls.Line[]
function M.explanation(explanation)
  local lines = {
    line_of(0, { { text = explanation.title, highlight = "Title" } }),
    line_of(0, { { text = "Enter: open a fact, or go to a name   R: ask again   q: close", highlight = "Comment" } }),
    line_of(0, {}),
    line_of(0, explanation.summary),
  }
  if #explanation.solution > 0 then
    add_heading(lines, "A solution")
    table.insert(lines, line_of(1, explanation.solution))
  end
  if #explanation.constraints > 0 then
    add_constraints(lines, explanation)
  end
  if #explanation.constraints > 1 then
    add_graph(lines, explanation)
  end
  if #explanation.argument > 0 then
    add_heading(lines, "The argument").begins_argument = true
    vim.list_extend(lines, M.argument(explanation.argument, 1))
  end
  return lines
end

return M
