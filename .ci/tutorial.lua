-- The steps at the end of each part of docs/tutorial.md, through Neovim's own LSP client. The file that
-- is open says which part.

---@param what string
---@param condition fun(): boolean
local function wait_for(what, condition)
  assert(vim.wait(10000, condition), "waited in vain for " .. what)
end

---@param file string
---@param wanted string[]
local function wait_for_text(file, wanted)
  wait_for(file .. " to read " .. vim.inspect(wanted), function()
    local buffer = vim.fn.bufnr(file)
    return buffer > 0 and vim.deep_equal(vim.api.nvim_buf_get_lines(buffer, 1, -1, false), wanted)
  end)
end

---@param method string
---@param extra table
---@return table response about the cursor's position
local function ask(method, extra)
  local params = vim.tbl_extend("error", vim.lsp.util.make_position_params(0, "utf-16"), extra)
  return select(2, next((assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 10000)))))
end

local function mend_the_typo()
  wait_for("the typo to be marked", function() return #vim.diagnostic.get(0) == 1 end)
  vim.fn.search("widht")
  vim.ui.select = function(choices, _, choose) choose(choices[1]) end
  vim.lsp.buf.code_action()
  wait_for("the mark to go", function() return #vim.diagnostic.get(0) == 0 end)
end

---@param line string to add, as the fourth
---@param wanted string[] what is offered at its end
local function complete(line, wanted)
  vim.o.virtualedit = "onemore"
  vim.fn.append("$", line)
  vim.fn.cursor(4, #line + 1)
  local offered = vim.tbl_map(function(item) return item.label end, ask("completion", {}).result.items)
  assert(vim.deep_equal(offered, wanted), "offered " .. vim.inspect(offered))
end

local function part_one()
  mend_the_typo()
  wait_for_text("garden.calc", { "let pond = area(2)", "let lawn(width) = width * width - pond" })

  complete("let bed = ar", { "area" })
  vim.fn.setline(4, "let bed = area(1)")

  vim.fn.search("area")
  vim.lsp.buf.rename("disc")
  wait_for_text("shapes.calc", { "let pi = 3.14", "let disc(radius) = pi * radius * radius" })
  wait_for_text("garden.calc", {
    "let pond = disc(2)",
    "let lawn(width) = width * width - pond",
    "let bed = disc(1)",
  })

  vim.fn.search("pond")
  local refusal = ask("rename", { newName = "width" })
  assert(refusal.error or refusal.err, "not refused: " .. vim.inspect(refusal))
end

local function part_two()
  local plan = vim.fn.bufnr()
  mend_the_typo()
  complete("let top = origin().", { "x", "y" })
  vim.fn.setline(4, "let top = origin().y")

  vim.o.hidden = true
  vim.fn.search([[gate\.\zsx]])
  vim.lsp.buf.definition()
  wait_for("the jump", function() return vim.fn.expand("%:t") == "points.calc" end)
  assert(vim.fn.line(".") == 1 and vim.fn.expand("<cword>") == "x")

  vim.lsp.buf.rename("east")
  wait_for_text("plan.calc", {
    "let gate = origin()",
    "let path = gate.east - origin().east + Size(4, 3).width",
    "let top = origin().y",
  })
  assert(vim.fn.getline(1) == "record Point(east, y)")

  vim.fn.setline(3, "let origin(): Size = Size(0, 0)")
  wait_for("the three fields to be marked", function() return #vim.diagnostic.get(plan) == 3 end)
end

local passed, failure = pcall(vim.fn.expand("%:t") == "plan.calc" and part_two or part_one)
io.stdout:write(passed and "\ntutorial: passed\n" or "\ntutorial: " .. tostring(failure) .. "\n")
vim.cmd(passed and "quitall!" or "cquit 1")
