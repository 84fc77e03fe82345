-- An editor's settings: defaults, merged with the user's own and then checked.
local M = {}

local defaults = {
  theme = "dusk",
  font = { family = "monospace", size = 13.5 },
  indent = { width = 4, tabs = false },
  rulers = { 80, 100 },
  colours = {
    background = 0x1d2021,
    foreground = 0xd5c4a1,
    selection = 0x504945,
  },
  keys = {
    ["ctrl+s"] = "save",
    ["ctrl+shift+p"] = "palette",
    ["alt+up"] = function(editor)
      editor:move_lines(-1)
    end,
  },
}

local checks = {
  ["font.size"] = function(size)
    return size >= 6 and size <= 72, "must be between 6 and 72"
  end,
  ["indent.width"] = function(width)
    return math.type(width) == "integer" and width > 0, "must be a whole number \z
      above zero"
  end,
}

local function is_record(value)
  return type(value) == "table" and value[1] == nil
end

local function merge(base, ...)
  local result = {}
  for _, layer in ipairs({ base, ... }) do
    for key, value in pairs(layer) do
      if is_record(value) and is_record(result[key]) then
        result[key] = merge(result[key], value)
      else
        result[key] = value
      end
    end
  end
  return result
end

function M.lookup(settings, path)
  local value = settings
  for part in path:gmatch("[^.]+") do
    value = value and value[part]
  end
  return value
end

function M.channels(colour)
  return colour >> 16 & 0xff, colour >> 8 & 0xff, colour & 0xff
end

function M.load(path)
  local own = {}
  local chunk, problem = loadfile(path, "t", own)
  if chunk then
    chunk()
  elseif not problem:find("No such file", 1, true) then
    return nil, { problem }
  end

  local settings = merge(defaults, own)
  local problems = {}
  for name, check in pairs(checks) do
    local ran, ok, reason = pcall(check, M.lookup(settings, name))
    if not (ran and ok) then
      problems[#problems + 1] = name .. ' ' .. (reason or 'has the wrong type')
    end
  end

  if next(problems) ~= nil then
    table.sort(problems)
    return nil, problems
  end
  return settings
end

return M
