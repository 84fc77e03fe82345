--[[
A cooperative scheduler. Tasks are coroutines that sleep on a simulated clock
or wait for a named signal.
]]
local scheduler = { now = 0 }

local sleeping = {}
local waiting = setmetatable({}, {
  __index = function(signals, name)
    signals[name] = {}
    return signals[name]
  end,
})

-- The queue is a binary heap, ordered by the time at which a task wakes.
local function push(entry)
  local index = #sleeping + 1
  sleeping[index] = entry
  while index > 1 do
    local parent = index // 2
    if sleeping[parent].time <= entry.time then
      break
    end
    sleeping[index], sleeping[parent] = sleeping[parent], entry
    index = parent
  end
end

local function pop()
  local first, last = sleeping[1], table.remove(sleeping)
  if first == last then
    return first
  end
  local index = 1
  repeat
    local child = index * 2
    if child < #sleeping and sleeping[child + 1].time < sleeping[child].time then
      child = child + 1
    end
    local settled = child > #sleeping or last.time <= sleeping[child].time
    if not settled then
      sleeping[index] = sleeping[child]
      index = child
    end
  until settled
  sleeping[index] = last
  return first
end

local function resume(task, ...)
  local ok, problem = coroutine.resume(task, ...)
  if not ok then
    io.stderr:write(debug.traceback(task, problem), "\n")
  end
end

function scheduler.spawn(body, ...)
  local task = coroutine.create(body)
  resume(task, ...)
  return task
end

function scheduler.sleep(seconds)
  assert(seconds >= 0, "time only runs forwards")
  push { time = scheduler.now + seconds, task = coroutine.running() }
  coroutine.yield()
end

function scheduler.wait(name)
  table.insert(waiting[name], (coroutine.running()))
  return coroutine.yield()
end

function scheduler.signal(name, ...)
  local tasks = waiting[name]
  waiting[name] = nil
  for i = 1, #tasks do
    resume(tasks[i], ...)
  end
end

function scheduler.run(limit)
  limit = limit or math.huge
  while sleeping[1] and sleeping[1].time <= limit do
    local entry = pop()
    scheduler.now = entry.time
    resume(entry.task)
  end
end

return scheduler
