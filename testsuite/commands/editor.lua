-- Drives `korma lsp` through Neovim's own client, and prints a line for each reply.
local folder, published = vim.fn.getcwd(), {}
local client = vim.lsp.start_client({
  cmd = { vim.env.KORMA, "lsp" },
  root_dir = folder,
  flags = { debounce_text_changes = 0 },
  handlers = {
    ["textDocument/publishDiagnostics"] = function(_, result)
      published[vim.uri_to_fname(result.uri)] = result.diagnostics
    end,
  },
})

local function say(title, text)
  io.stdout:write(title .. ": " .. tostring(text):gsub("\n", " ") .. "\n")
end

local function place(uri, range)
  return vim.fn.fnamemodify(vim.uri_to_fname(uri), ":t") .. ":" .. range.start.line .. ":" .. range.start.character
end

local function listed(items, show)
  return table.concat(vim.tbl_map(show, items or {}), ", ")
end

-- Does something, and returns the diagnostics that then come for a file.
local function diagnostics_after(name, change)
  local path = folder .. "/" .. name
  published[path] = nil
  change()
  assert(vim.wait(30000, function() return published[path] end), "no diagnostics for " .. name)
  local errors = vim.tbl_filter(function(it) return it.severity == 1 end, published[path])
  return listed(errors, function(it) return place(vim.uri_from_fname(path), it.range) .. " " .. it.message:match("[^\n]*") end)
end

local function open(name)
  local buffer = vim.fn.bufadd(folder .. "/" .. name)
  vim.fn.bufload(buffer)
  say("open " .. name, diagnostics_after(name, function() vim.lsp.buf_attach_client(buffer, client) end))
  return buffer
end

local function ask(buffer, method, line, character, more)
  local position = { line = line, character = character }
  local params = { textDocument = { uri = vim.uri_from_bufnr(buffer) }, position = position, range = { start = position, ["end"] = position } }
  local reply = vim.lsp.get_client_by_id(client).request_sync("textDocument/" .. method, vim.tbl_extend("force", params, more or {}), 30000, buffer)
  return reply.result, reply.err
end

local function line_of(buffer, line)
  return vim.api.nvim_buf_get_lines(buffer, line, line + 1, true)[1]
end

local function script()
  local main = open("src/Main.curry")
  local function type_in(line, text)
    return diagnostics_after("src/Main.curry", function() vim.api.nvim_buf_set_lines(main, line, line + 1, false, { text }) end)
  end
  local function fix(line)
    local actions = ask(main, "codeAction", line, 0, { context = { diagnostics = {} } })
    return diagnostics_after("src/Main.curry", function() vim.lsp.util.apply_workspace_edit(actions[1].edit, "utf-16") end)
  end
  say("hover", ask(main, "hover", 2, 17).contents.value)
  say("local", ask(main, "hover", 2, 22).contents.value)
  local target = ask(main, "definition", 2, 17)
  say("definition", place(target.uri, target.range))
  target = ask(main, "definition", 3, 8)
  say("library", vim.fn.readfile(vim.uri_to_fname(target.uri))[target.range.start.line + 1]:match("%a+"))
  say("references", listed(ask(main, "references", 2, 17, { context = { includeDeclaration = true } }), function(it) return place(it.uri, it.range) end))
  say("outline", listed(ask(main, "documentSymbol", 0, 0), function(it) return it.name end))

  say("typo", type_in(4, 'count = ("😀", lenght "ab")'))
  say("near name", fix(4) .. line_of(main, 4))
  say("unknown", type_in(4, "count = sort [True]"))
  say("import", fix(4) .. line_of(main, 1))
  say("signature", fix(5) .. line_of(main, 5))

  say("broken", type_in(7, "more = (are"))
  say("completion", listed(ask(main, "completion", 7, 11), function(it) return it.label .. " " .. it.detail end))
  say("hover while broken", ask(main, "hover", 3, 17).contents.value:match("area[^\n]*"))
  say("rename while broken", select(2, ask(main, "rename", 3, 17, { newName = "surface" })).message)
  type_in(7, "")

  local shapes = open("src/Shapes.curry")
  say("clash", select(2, ask(main, "rename", 3, 17, { newName = "map" })).message)
  local edit = ask(main, "rename", 3, 17, { newName = "surface" })
  diagnostics_after("src/Main.curry", function() vim.lsp.util.apply_workspace_edit(edit, "utf-16") end)
  say("renamed", line_of(main, 3) .. " / " .. line_of(shapes, 0) .. " / " .. line_of(shapes, 4))
  say("unsaved import", ask(main, "hover", 3, 17).contents.value:match("surface[^\n]*"))

  local literate = open("src/Notes.lcurry")
  local function refusal(line, column, name) return select(2, ask(literate, "rename", line, column, { newName = name })).message end
  say("capture", refusal(3, 4, "y"))
  say("layout", refusal(7, 2, "longer"):match("^[^:]*"))
  vim.lsp.util.apply_workspace_edit(ask(literate, "rename", 3, 2, { newName = "g" }), "utf-16")
  say("contract", line_of(literate, 3) .. " / " .. line_of(literate, 6))

  local rules = open("r.flp")
  say("rule", ask(rules, "hover", 1, 10).contents.value)
  say("bad rule", diagnostics_after("r.flp", function() vim.api.nvim_buf_set_lines(rules, 2, 2, false, { "g(X = X." }) end):match("%S+"))
  vim.lsp.stop_client(client)
  say("stopped", vim.wait(30000, function() return vim.lsp.get_client_by_id(client) == nil end))
end

local is_done, fault = xpcall(script, debug.traceback)
io.stderr:write(is_done and "" or fault)
vim.cmd(is_done and "qall!" or "cquit")
