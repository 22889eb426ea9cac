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
  vim.filetype.add({ extension = { [filetype] = filetype, [filetype:upper()] = filetype } })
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

-- A project could supply the program through a relative entry of PATH, or on Windows through the
-- current folder. So only the absolute entries count.
local function start(dispatchers)
  local is_windows = vim.fn.has("win32") == 1
  for folder in vim.gsplit(vim.env.PATH or "", is_windows and ";" or ":") do
    local program = vim.fs.joinpath(folder, is_windows and "redarg.exe" or "redarg")
    if vim.fn.isabsolutepath(folder) == 1 and vim.fn.executable(program) == 1 then
      return vim.lsp.rpc.start({ program, "lsp" }, dispatchers)
    end
  end
  error("redarg is not on your PATH")
end

vim.lsp.config("redarg", {
  cmd = start,
  -- Add "haskell" to have those files analysed too.
  filetypes = filetypes,
  -- A fix changes only the files below this folder, or without one those that are open.
  root_markers = { "redarg.toml", ".git" },
  on_attach = function(_, buffer)
    vim.lsp.inlay_hint.enable(true, { bufnr = buffer })
    show_lenses(buffer)
  end,
})
vim.lsp.enable("redarg")
