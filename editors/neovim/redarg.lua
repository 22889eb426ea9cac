-- redarg for Neovim 0.11 or later. Copy this file into ~/.config/nvim/plugin/.
-- It runs the `redarg` on your PATH.

-- Each file type is named like its extension, and this is its comment.
local comments = {
  ari = "; %s",
  curry = "-- %s",
  lcurry = "%s",
  maude = "--- %s",
  rec = "% %s",
  trs = "(COMMENT %s )",
}
local filetypes = vim.tbl_keys(comments)
local group = vim.api.nvim_create_augroup("redarg", {})

for filetype, comment in pairs(comments) do
  vim.filetype.add({ extension = { [filetype] = filetype } })
  vim.api.nvim_create_autocmd("FileType", {
    group = group,
    pattern = filetype,
    callback = function(event)
      vim.bo[event.buf].commentstring = comment
    end,
  })
end

local function show_lenses(buffer)
  if vim.lsp.codelens.enable then
    return vim.lsp.codelens.enable(true, { bufnr = buffer })
  end
  -- Neovim 0.11 does not refresh them by itself.
  local function refresh()
    vim.lsp.codelens.refresh({ bufnr = buffer })
  end
  local events = { "TextChanged", "InsertLeave" }
  vim.api.nvim_create_autocmd(events, { group = group, buffer = buffer, callback = refresh })
  refresh()
end

vim.lsp.config("redarg", {
  cmd = { "redarg", "lsp" },
  -- Add "haskell" to have those files analysed too.
  filetypes = filetypes,
  -- A fix changes only open files and those below this folder.
  root_markers = { "redarg.toml", ".git" },
  on_attach = function(_, buffer)
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    show_lenses(buffer)
  end,
})
vim.lsp.enable("redarg")
