-- Prints the hint of the open file, takes its quick fix and saves. See main.rs.

-- Only a failing test waits this long.
local PATIENCE_MS = 60000

local function eventually(what, attempt)
  local result
  vim.wait(PATIENCE_MS, function()
    result = attempt()
    return result ~= nil
  end, 20)
  return assert(result, "gave up waiting for " .. what)
end

local function warning()
  return vim.diagnostic.get(0, { severity = vim.diagnostic.severity.WARN })[1]
end

local function run()
  local found = eventually("a warning", warning)
  local covered = vim.api.nvim_buf_get_text(0, found.lnum, found.col, found.end_lnum, found.end_col, {})
  io.write(("warning %d %s: %s\n"):format(found.lnum + 1, covered[1], found.message))

  local hint = eventually("an inlay hint", function()
    return vim.lsp.inlay_hint.get({ bufnr = 0 })[1]
  end)
  io.write(("inlay hint: %s\n"):format(hint.inlay_hint.label))

  -- The menu, where a user would press Enter on the first entry.
  vim.ui.select = function(items, options, choose)
    io.write(("fix: %s\n"):format(options.format_item(items[1])))
    choose(items[1], 1)
  end
  vim.api.nvim_win_set_cursor(0, { found.lnum + 1, found.col })
  vim.api.nvim_feedkeys("gra", "x", false)
  eventually("the fix", function()
    return vim.bo.modified and not warning() or nil
  end)
  vim.cmd.write()
end

vim.schedule(function()
  local succeeded, why = pcall(run)
  if not succeeded then
    io.stderr:write(why, "\n")
  end
  vim.cmd(succeeded and "qall!" or "cquit")
end)
