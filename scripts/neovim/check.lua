-- Edits files in Neovim, with its own client attached to the server, and checks what a user sees.
local TIMEOUT = 30000
local exit_status

local client_id = assert(vim.lsp.start_client({
  name = "whitebeam",
  cmd = vim.json.decode(vim.env.WHITEBEAM_SERVER),
  root_dir = vim.fn.getcwd(),
  flags = { debounce_text_changes = 0 },
  on_exit = function(status)
    exit_status = status
  end,
}))

local function expect(what, get, expected)
  local is_met = vim.wait(TIMEOUT, function()
    return vim.deep_equal(get(), expected)
  end, 10)
  assert(is_met, ("%s: expected %s, got %s"):format(what, vim.inspect(expected), vim.inspect(get())))
  io.stdout:write("ok  ", what, "\n")
end

local function open(name, lines)
  if lines then
    vim.fn.writefile(lines, name)
  end
  vim.cmd("edit! " .. name)
  assert(vim.lsp.buf_attach_client(0, client_id))
end

--- Each mark's code, and the text that it underlines.
local function marks()
  return vim.tbl_map(function(it)
    return it.code .. " " .. vim.fn.getline(it.lnum + 1):sub(it.col + 1, it.end_col)
  end, vim.diagnostic.get(0))
end

local function lines()
  return vim.fn.getline(1, "$")
end

local function ask(method, params)
  params.textDocument = { uri = vim.uri_from_bufnr(0) }
  local answer = assert(vim.lsp.buf_request_sync(0, "textDocument/" .. method, params, TIMEOUT))[client_id]
  return assert(answer.result, vim.inspect(answer))
end

--- A function for `expect` that gives one field of each item of a request's result.
local function each(field, method, params)
  return function()
    return vim.tbl_map(function(item)
      return item[field]
    end, ask(method, params or {}))
  end
end

local function pick_first_action()
  local mark = vim.diagnostic.get(0)[1]
  vim.api.nvim_win_set_cursor(0, { mark.lnum + 1, mark.col })
  vim.ui.select = function(items, _, choose)
    choose(items[1])
  end
  vim.lsp.buf.code_action()
end

local function check()
  open("a.json", { "{\r", '  "😀": 1, "😀": [\r', "    2\r", "  ]\r", "}\r" })
  assert(vim.bo.fileformat == "dos")
  expect("a rule's mark, past CRLF and an emoji", marks, { 'no-duplicate-keys "😀"' })
  vim.cmd([[normal! 2G0f,f"aé]])
  expect("typing mends it", marks, {})
  vim.cmd([[normal! 0f,x]])
  expect("typing makes a syntax error", marks, { 'missing-token "é😀"' })
  pick_first_action()
  expect("its quick fix", lines, { "{", '  "😀": 1, "é😀": [', "    2", "  ]", "}" })
  expect("no mark after the fix", marks, {})
  expect("symbols", each("name", "documentSymbol"), { "😀", "é😀" })
  expect("folds", each("startLine", "foldingRange"), { 0, 1 })
  expect("semantic tokens", function()
    return #ask("semanticTokens/full", {}).data / 5
  end, 4)

  open("unsaved.js")
  vim.api.nvim_buf_set_lines(0, 0, -1, true, { "let a = '😀';", "debugger;", "a++;" })
  expect("a file that was never saved", marks, { "no-debugger debugger;" })
  pick_first_action()
  expect("a rule's quick fix", lines, { "let a = '😀';", "a++;" })

  open("a.leo", { "program a.aleo {", "  ma", "}" })
  expect("keywords, in a language known only by file name", function()
    return vim.tbl_contains(each("label", "completion", { position = { line = 1, character = 4 } })(), "mapping")
  end, true)

  local main = { 'import { twice } from "./maths.js";', 'const size = ["😀", twice(1)];', "f({ size });" }
  vim.fn.writefile({ "", "export function twice(n) {}" }, "maths.js")
  vim.fn.writefile({ 'import * as maths from "./maths.js";', "maths.twice(2);" }, "closed.js")
  open("main.js", main)
  local function to_call()
    vim.cmd("buffer main.js")
    vim.fn.cursor(2, 1)
    vim.fn.search("twice")
  end
  to_call()
  vim.lsp.buf.definition()
  expect("a definition in another file", function()
    return { vim.fn.expand("%:t"), vim.fn.line("."), vim.fn.expand("<cword>") }
  end, { "maths.js", 2, "twice" })

  to_call()
  vim.lsp.buf.references()
  expect("references, in files that are not open too", function()
    return vim.fn.sort(vim.tbl_map(function(it)
      return vim.fn.fnamemodify(vim.fn.bufname(it.bufnr), ":t") .. ":" .. it.lnum
    end, vim.fn.getqflist()))
  end, { "closed.js:2", "main.js:1", "main.js:2", "maths.js:2" })
  vim.cmd("cclose")

  to_call()
  vim.lsp.buf.rename("double")
  expect("a rename across files", function()
    return vim.tbl_map(function(name)
      return vim.fn.getbufline(name, 2)[1]
    end, { "main.js", "maths.js", "closed.js" })
  end, { 'const size = ["😀", double(1)];', "export function double(n) {}", "maths.double(2);" })

  vim.api.nvim_buf_set_lines(0, -1, -1, true, { "function g(side) { g(si" })
  expect("names in scope, in broken text", function()
    local labels = each("label", "completion", { position = { line = 3, character = 23 } })()
    return { unpack(labels, 1, 1), vim.tbl_contains(labels, "size") }
  end, { "side", true })

  vim.lsp.stop_client(client_id)
  expect("a clean exit", function()
    return exit_status
  end, 0)
end

local is_ok, failure = pcall(check)
if not is_ok then
  io.stderr:write(tostring(failure), "\n")
end
vim.cmd(is_ok and "qall!" or "cquit")
