-- Runs citeproc on 0.json, 1.json and so on in the current folder. Each gives N.out, or N.error.
-- Python reads the lines on stderr that start with "refsections:".

local function tell(word)
  io.stderr:write("refsections:", word, "\n")
  io.stderr:flush()
end

local function save(name, content)
  local file = assert(io.open(name, "wb"))
  assert(file:write(content))
  assert(file:close())
end

local function format(request)
  local version = '{"pandoc-api-version":[' .. tostring(PANDOC_API_VERSION):gsub("%.", ",") .. "],"
  local done = pandoc.utils.citeproc(pandoc.read(version .. request:sub(2), "json"))
  return pandoc.write(pandoc.Pandoc(done.blocks), "json")
end

function Pandoc()
  if PANDOC_VERSION[1] < 3 then
    tell("old " .. table.concat(PANDOC_VERSION, "."))
    os.exit(1)
  end
  for number = 0, math.huge do
    local file = io.open(number .. ".json", "rb")
    if not file then break end
    local request = file:read("a")
    file:close()
    local succeeded, result = pcall(format, request)
    save(number .. (succeeded and ".out" or ".error"), tostring(result))
    tell("done")
  end
end
