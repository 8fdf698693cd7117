-- Edits samples/errors/typo.lox through Neovim's own LSP client.

local function wait_for_diagnostics(count)
  assert(vim.wait(10000, function() return #vim.diagnostic.get(0) == count end), "expected diagnostics: " .. count)
  return vim.diagnostic.get(0)
end

local function ask(method, line, character, params)
  params.textDocument = vim.lsp.util.make_text_document_params()
  params.position = { line = line, character = character }
  local id, response = next((assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, 10000))))
  assert(response.result, method .. " gave nothing")
  return response.result, vim.lsp.get_client_by_id(id).offset_encoding
end

local function expect(found, wanted)
  assert(vim.deep_equal(found, wanted), vim.inspect(found) .. " is not " .. vim.inspect(wanted))
end

local function scenario()
  local typo = wait_for_diagnostics(1)[1]
  expect({ typo.lnum, typo.col }, { 1, 17 })
  expect(vim.lsp.get_client_by_id(1).config.root_dir, vim.fn.expand("%:p:h:h"))

  local at = { line = 1, character = 18 }
  local fixes, encoding = ask("codeAction", 0, 0, { range = { start = at, ["end"] = at }, context = { diagnostics = {} } })
  vim.lsp.util.apply_workspace_edit(fixes[1].edit, encoding)
  wait_for_diagnostics(0)

  vim.lsp.util.apply_workspace_edit(ask("rename", 0, 10, { newName = "base" }))
  expect(vim.api.nvim_buf_get_lines(0, 0, 2, true), { "fun area(base, height) {", "  return base * height;" })

  -- The crab is one character, two UTF-16 units and four bytes.
  vim.api.nvim_buf_set_lines(0, 1, 1, true, { '  print "🦀" + hei' })
  expect(wait_for_diagnostics(2)[1].col, 17)
  expect(ask("completion", 1, encoding == "utf-8" and 20 or 18, {}).items[1].label, "height")
  expect(ask("definition", 5, 7, {})[1].range.start, { line = 0, character = 4 })
  assert(ask("hover", 5, 7, {}).contents.value:find("fun area(base, height)", 1, true))
end

local passed, failure = pcall(scenario)
io.stdout:write(passed and "neovim: passed\n" or "neovim: " .. tostring(failure) .. "\n")
vim.cmd(passed and "quitall!" or "cquit 1")
