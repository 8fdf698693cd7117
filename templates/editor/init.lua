vim.api.nvim_create_autocmd({ "BufNewFile", "BufReadPost" }, {
  callback = function(event)
    if not vim.tbl_contains({ {{ Self::strings(setup.settings.extensions) }} }, vim.fn.fnamemodify(event.match, ":e")) then
      return
    end
    vim.bo[event.buf].filetype = "{{ setup.id }}"
    vim.bo[event.buf].omnifunc = "v:lua.vim.lsp.omnifunc"
    {%- if let Some(mark) = setup.settings.line_comment %}
    vim.bo[event.buf].commentstring = {{ Self::string(mark) }} .. " %s"
    {%- endif %}
    -- The workspace is the file's git repository, or the outermost folder above it that has a manifest,
    -- or else the working folder or its own.
    local folder, here = vim.fn.fnamemodify(event.match, ":p:h"), vim.fn.getcwd()
    local root, above, below = vim.startswith(folder, here .. "/") and here or folder, folder, nil
    while above ~= below do
      local function has(name) return vim.fn.getftype(above .. "/" .. name) ~= "" end
      if has(".git") or #vim.tbl_filter(has, { {{ Self::strings(setup.settings.manifests) }} }) > 0 then
        root = above
      end
      above, below = has(".git") and above or vim.fn.fnamemodify(above, ":h"), above
    end
    local server = { name = "{{ setup.id }}", cmd = { {{ Self::string(setup.server) }}, "lsp" }, root_dir = root }
    if vim.lsp.start then
      vim.lsp.start(server)
    else -- before Neovim 0.8
      vim.g["{{ setup.id }}_client"] = vim.g["{{ setup.id }}_client"] or vim.lsp.start_client(server)
      vim.lsp.buf_attach_client(event.buf, vim.g["{{ setup.id }}_client"])
    end
  end,
})
