#!/usr/bin/env lua
-- Sums up a web server's access log.

local USAGE = [==[
usage: report.lua [--top N] [--errors] FILE...

Each line must look like: [12:00:01] GET /index.html 200 5120
]==]

local function parse_arguments(arguments)
  local options = { top = 10, errors = false, files = {} }
  local i = 1
  while arguments[i] do
    local argument = arguments[i]
    if argument == "--top" then
      i = i + 1
      options.top = tonumber(arguments[i]) or options.top
    elseif argument == "--errors" then
      options.errors = true
    elseif argument:sub(1, 2) == "--" then
      return nil, "unknown option " .. argument
    else
      options.files[#options.files + 1] = argument
    end
    i = i + 1
  end
  return options
end

local function human(bytes)
  for _, unit in ipairs { "B", "KiB", "MiB" } do
    if bytes < 1 << 10 then
      return string.format("%.1f %s", bytes, unit)
    end
    bytes = bytes / 2 ^ 10
  end
  return string.format("%.1f GiB", bytes)
end

local function read_log(path, pages, options)
  local file <close> = assert(io.open(path, "r"))
  for line in file:lines() do
    local page, status, size = line:match "^%b[] %u+ (%S+) (%d+) (%d+)$"
    if not page or (options.errors and tonumber(status) < 400) then
      goto continue
    end
    do
      local entry = pages[page] or { page = page, hits = 0, bytes = 0 }
      entry.hits = entry.hits + 1
      entry.bytes = entry.bytes + tonumber(size)
      pages[page] = entry
    end
    ::continue::
  end
end

local options, problem = parse_arguments(arg)
if not options or #options.files == 0 then
  io.stderr:write(problem and problem .. "\n" or "", USAGE)
  os.exit(2)
end

local pages = {}
for _, path in ipairs(options.files) do
  read_log(path, pages, options)
end

local ranked = {}
for _, entry in pairs(pages) do
  ranked[#ranked + 1] = entry
end
table.sort(ranked, function(a, b) return a.hits > b.hits end)

for rank = 1, math.min(options.top, #ranked) do
  local entry = ranked[rank]
  print(string.format(
    "%3d. %-40s %6d hits %10s",
    rank,
    entry.page,
    entry.hits,
    human(entry.bytes)
  ))
end
