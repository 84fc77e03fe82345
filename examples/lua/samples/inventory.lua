-- A player's inventory: stacks of items in a fixed number of slots.
local Inventory = {}
Inventory.__index = Inventory

local DEFAULT_SLOTS <const> = 12

local catalogue = {
  arrow = { weight = 0.05, stack = 64, tags = { "ammo" } },
  bread = { weight = 0.3, stack = 10, tags = { "food" } },
  lantern = { weight = 1.5, stack = 1, tags = { "tool", "light" } },
  ["iron ore"] = { weight = 2, stack = 20, tags = {} },
}

function Inventory.new(slots)
  local self = setmetatable({}, Inventory)
  self.capacity = slots or DEFAULT_SLOTS
  self.stacks = {}
  return self
end

--- Adds as many as fit, and returns how many did not.
function Inventory:add(name, count)
  local item = catalogue[name]
  if not item then
    error(("unknown item %q"):format(name), 2)
  end

  for _, stack in ipairs(self.stacks) do
    if stack.name == name and stack.count < item.stack then
      local moved = math.min(count, item.stack - stack.count)
      stack.count = stack.count + moved
      count = count - moved
    end
  end

  while count > 0 and #self.stacks < self.capacity do
    local moved = math.min(count, item.stack)
    table.insert(self.stacks, { name = name, count = moved })
    count = count - moved
  end
  return count
end

function Inventory:count(name)
  local total = 0
  for _, stack in ipairs(self.stacks) do
    if stack.name == name then
      total = total + stack.count
    end
  end
  return total
end

function Inventory:remove(name, count)
  if self:count(name) < count then
    return nil, "not enough " .. name
  end
  for index = #self.stacks, 1, -1 do
    local stack = self.stacks[index]
    if count == 0 then
      break
    elseif stack.name == name and stack.count > count then
      stack.count, count = stack.count - count, 0
    elseif stack.name == name then
      count = count - stack.count
      table.remove(self.stacks, index)
    end
  end
  return true
end

function Inventory:sort()
  table.sort(self.stacks, function(a, b)
    if a.name ~= b.name then
      return a.name < b.name
    else
      return a.count > b.count
    end
  end)
end

function Inventory:__tostring()
  local lines, weight = {}, 0
  for slot, stack in ipairs(self.stacks) do
    lines[slot] = string.format("%2d  %-10s x%d", slot, stack.name, stack.count)
    weight = weight + catalogue[stack.name].weight * stack.count
  end
  lines[#lines + 1] = ("%.1f kg in all"):format(weight)
  return table.concat(lines, "\n")
end

return Inventory
