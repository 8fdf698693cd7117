-- The four steps at the end of docs/tutorial.md, in garden.calc, through Neovim's own LSP client.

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

local function scenario()
  wait_for("the typo to be marked", function() return #vim.diagnostic.get(0) == 1 end)
  vim.fn.search("widht")
  vim.ui.select = function(choices, _, choose) choose(choices[1]) end
  vim.lsp.buf.code_action()
  wait_for_text("garden.calc", { "let pond = area(2)", "let lawn(width) = width * width - pond" })
  wait_for("the mark to go", function() return #vim.diagnostic.get(0) == 0 end)

  vim.o.virtualedit = "onemore"
  vim.fn.append("$", "let bed = ar")
  vim.fn.cursor(4, #"let bed = ar" + 1)
  local offered = ask("completion", {}).result.items
  assert(#offered == 1 and offered[1].label == "area", "offered " .. vim.inspect(offered))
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

local passed, failure = pcall(scenario)
io.stdout:write(passed and "\ntutorial: passed\n" or "\ntutorial: " .. tostring(failure) .. "\n")
vim.cmd(passed and "quitall!" or "cquit 1")
