-- Run by neovim.rs. It types into the buffers and leaves the rest to Neovim's own client.

local function wait(what, is_done)
  assert(vim.wait(30000, is_done, 10), what .. " never came: " .. vim.inspect(vim.diagnostic.get()))
end

local function shows(...)
  local wanted = { ... }
  wait(vim.inspect(wanted), function()
    local found = vim.diagnostic.get(0)
    for index, start in ipairs(wanted) do
      if not (found[index] and vim.startswith(found[index].message, start)) then return false end
    end
    return #found == #wanted
  end)
end

local function go_to(text)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search("\\V" .. text) > 0, text .. " is not there")
end

local function ask(method, parameters)
  local answers = assert(vim.lsp.buf_request_sync(0, method, parameters or vim.lsp.util.make_position_params(0, "utf-16"), 30000))
  local _, answer = next(answers)
  return assert(answer.result, vim.inspect(answer))
end

local function hover_at(text)
  go_to(text)
  return ask("textDocument/hover").contents.value
end

local function changing(act)
  local before = vim.b.changedtick
  act()
  wait("a change", function() return vim.b.changedtick ~= before end)
end

local function take(text, title)
  go_to(text)
  vim.ui.select = function(items, options, choose)
    for _, item in ipairs(items) do
      if vim.startswith(options.format_item(item), title) then return choose(item) end
    end
    error("no " .. title .. " among " .. vim.inspect(items))
  end
  changing(vim.lsp.buf.code_action)
end

local function rename(text, name)
  go_to(text)
  changing(function() vim.lsp.buf.rename(name) end)
end

-- Adds a line after that of `text`, and completes it at its end.
local function completed(text, line)
  go_to(text)
  vim.fn.append(".", line)
  local parameters = vim.lsp.util.make_position_params(0, "utf-16")
  parameters.position = { line = vim.fn.line("."), character = vim.fn.strchars(line) }
  local item = ask("textDocument/completion", parameters).items[1]
  vim.lsp.util.apply_text_edits({ item.textEdit }, vim.api.nvim_get_current_buf(), "utf-16")
  local result = vim.fn.getline(parameters.position.line + 1)
  vim.fn.deletebufline("%", parameters.position.line + 1)
  return result
end

local function work()
  shows("unknown word `lvoes`", "this proof has a hole")
  take("lvoes", "Change to `loves`")
  shows("this proof has a hole")

  assert(hover_at("loves"):find("(np \\ s) / np", 1, true))
  assert(hover_at("clause"):find("reading love j m", 1, true))
  assert(hover_at("?"):find('"John", "loves", "Mary" ⊢ s', 1, true))

  take("?", "Apply `\\E`")
  take("?", "Close with `Lex`")
  take("?", "Leave it to `auto`")
  take("auto", "Write out")
  take("clause", "Add the claims")
  shows()
  assert(hover_at("tree"):find("─ \\E", 1, true))

  assert(completed("import", "refute np ⊢ np \\oti") == "refute np ⊢ np ⊗")
  assert(completed("import", 'refute "John lo') == 'refute "John loves')
  assert(completed("See", "As @lam") == "As @lambek1958")

  assert(vim.bo.omnifunc == "v:lua.vim.lsp.omnifunc", vim.bo.omnifunc)

  rename("clause", "plain")
  rename("loves", "adores")
  go_to("adores")
  -- Neovim sends the change of the other buffer a little later.
  wait("the new word", function() return pcall(ask, "textDocument/hover") end)
  vim.lsp.buf.definition()
  wait("the definition", function() return vim.fn.expand("%:t") == "english.lg" end)
  assert(vim.startswith(vim.fn.getline("."), "word adores"))

  -- The lexicon is not saved, and the paper follows it all the same.
  vim.cmd("%s/love x y/love y x/")
  vim.cmd("buffer paper.md")
  shows("this is not a reading")
  vim.cmd("buffer english.lg | %s/love y x/love x y/ | buffer paper.md")
  shows()
  vim.cmd("wall | edit paper.tex")
  wait("the error in LaTeX", function() return #vim.diagnostic.get(0) == 1 end)
end

local is_done, reason = xpcall(work, debug.traceback)
if not is_done then io.stderr:write(reason, "\n") end
vim.cmd(is_done and "qall!" or "cquit 1")
