-- Names Rollcall's own 802.11 frames in Wireshark. Load it with `wireshark -X lua_script:rollcall.lua`,
-- or copy it into the personal Lua plugins folder. The manual's page on frames has the layouts.

local rollcall = Proto("rollcall", "Rollcall")
local message = Proto("rollcall_message", "Rollcall simulated message")

local fields = {
    kind = ProtoField.string("rollcall.kind", "Kind"),
    duration = ProtoField.uint16("rollcall.duration", "Duration (microseconds)"),
    receiver = ProtoField.ether("rollcall.ra", "Receiver address"),
    code = ProtoField.uint8("rollcall.code", "Code"),
    destination = ProtoField.ether("rollcall.destination", "Destination"),
    life = ProtoField.uint32("rollcall.life", "Life", base.HEX),
    position = ProtoField.uint32("rollcall.position", "Position"),
    flags = ProtoField.uint8("rollcall.flags", "Flags", base.HEX),
    span = ProtoField.uint8("rollcall.span", "Span"),
    row = ProtoField.uint8("rollcall.row", "Row"),
    coded_length = ProtoField.uint16("rollcall.coded_length", "Coded length"),
    call = ProtoField.uint32("rollcall.call", "Call number"),
    horizon = ProtoField.uint16("rollcall.horizon", "Horizon (1,024 microseconds)"),
    floor = ProtoField.uint32("rollcall.floor", "Floor"),
    token = ProtoField.uint16("rollcall.token", "Token"),
    tag = ProtoField.uint16("rollcall.tag", "Caller's tag", base.HEX),
    lack = ProtoField.uint8("rollcall.lack", "Lack in the first window"),
}
rollcall.fields = fields

local serial = ProtoField.uint24("rollcall_message.serial", "Serial number")
message.fields = { serial }

local frame_control = Field.new("wlan.fc")
local type_and_subtype = Field.new("wlan.fc.type_subtype")
local padded_flag = Field.new("radiotap.flags.datapad")
local fcs_flag = Field.new("radiotap.flags.fcs")

local RAK, CODED_CONTROL, RTS, CTS, DATA, ACTION = 0x10, 0x11, 0x1b, 0x1c, 0x20, 0x0d
local QOS_DATA, ACTION_NO_ACK = 0x28, 0x0e
local CONCEALED_NAMES = {
    ["035243FFFFFF"] = "concealed-data", ["035243FFFFFE"] = "repair", ["035243FFFFFD"] = "piece", ["035243FFFFFC"] = "repair",
}
local FIRST_RELEASE_REPAIR = "035243FFFFFE"
local VENDOR_PREFIX = 0x7f3aa3f8 -- the vendor category, and our company ID
local FIRST_USER_CODE = 128
local CONTROL_NAMES = {
    [1] = "ncts", [2] = "nak", [3] = "conflict", [64] = "poll", [65] = "roster", [66] = "chain-rak", [67] = "chain-ack",
    [68] = "call", [69] = "answer", [70] = "clear", [71] = "vanguard", [72] = "listing-rts", [73] = "ack-order",
    [74] = "inquiry", [75] = "receipt", [76] = "reserve", [77] = "slot-call", [78] = "slot-answer", [79] = "unit-call",
}
local ACTION_NAMES = {
    [1] = "sequence-reset", [2] = "join", [3] = "leave", [4] = "appoint", [5] = "election", [6] = "poll-request",
    [7] = "late-call", [8] = "report", [9] = "groups", [10] = "trial",
}

local function name_of(code, names, family)
    return names[code] or (code >= FIRST_USER_CODE and "user-" or "unknown-") .. family
end

local function is_set(flag)
    local found = flag()
    return found ~= nil and (found.value == true or found.value == 1)
end

-- Whether a frame has this length before its FCS. Where the capture does not say, it may end in one or not.
local function has_length(frame, bytes)
    local length = frame:reported_len()
    if fcs_flag() then
        return length == bytes + (is_set(fcs_flag) and 4 or 0)
    end
    return length == bytes or length == bytes + 4
end

-- Returns the frame's name and the offset of its code, or nothing if it is not ours.
local function identify(kind, frame)
    if kind == RAK and frame:len() >= 10 then
        return "rak"
    elseif kind == CODED_CONTROL and frame:len() > 10 then
        return name_of(frame(10, 1):uint(), CONTROL_NAMES, "control"), 10
    elseif kind == RTS and frame:len() >= 10 and has_length(frame, 26) and frame(4, 1):bitfield(7, 1) == 0 then
        return "bmw-rts"
    elseif kind == CTS and frame:len() >= 10 and has_length(frame, is_set(padded_flag) and 14 or 12) then
        -- Padding brings the 10 bytes of its header to 12.
        return "bmw-cts"
    elseif (kind == DATA or kind == QOS_DATA) and frame:len() >= 24 then
        return CONCEALED_NAMES[frame(4, 6):bytes():tohex()]
    elseif (kind == ACTION or kind == ACTION_NO_ACK) and frame:len() > 28 and frame(24, 4):uint() == VENDOR_PREFIX then
        return name_of(frame(28, 1):uint(), ACTION_NAMES, "action"), 28
    end
end

-- Each of these adds the fields of one kind of frame of the protocol rollcall, through add(field, offset, bytes),
-- which returns nothing if the frame ends first.
local function label(add)
    add(fields.life, 27, 4)
    add(fields.position, 31, 4)
    return add(fields.flags, 35, 1)
end

local function repair(add)
    local flags = label(add)
    add(fields.span, 36, 1)
    add(fields.row, 37, 1)
    add(fields.coded_length, 38, 2)
    if flags and flags % 8 >= 4 then
        add(fields.horizon, 40, 2)
    end
end

local function question(add, at)
    add(fields.call, at, 4)
    add(fields.life, at + 4, 4)
    add(fields.horizon, at + 8, 2)
    add(fields.floor, at + 10, 4)
    local window = at + 15
    for _ = 1, add(nil, at + 14, 1) or 0 do
        local span = add(fields.span, window + 2, 1)
        if not span then
            return
        end
        window = window + 3 + (add(nil, window, 2) >= 0x8000 and math.ceil(span / 8) or 0)
    end
end

local function slot_answer(add)
    add(fields.token, 17, 2)
    add(fields.lack, 25, 1)
end

local function report(add)
    local entry = 29
    while add(nil, entry + 13, 1) do
        add(fields.tag, entry, 2)
        add(fields.call, entry + 2, 4)
        add(fields.lack, entry + 13, 1)
        entry = entry + 9 + add(nil, entry + 8, 1)
    end
end

local BODIES = {
    piece = label, repair = repair, report = report, ["slot-answer"] = slot_answer,
    ["slot-call"] = function(add) question(add, 20) end,
    ["unit-call"] = function(add) question(add, 20) end,
    ["trial"] = function(add) add(fields.token, 29, 2) end,
    ["late-call"] = function(add) question(add, 34) end,
}

-- The offsets above are for a header without QoS control, which moves the body on by so many bytes.
local function add_body(branch, name, frame, shift)
    local length = math.min(frame:len(), frame:reported_len() - (is_set(fcs_flag) and 4 or 0))
    BODIES[name](function(field, offset, bytes)
        local at = offset + shift
        if at + bytes <= length then
            if field then
                branch:add_le(field, frame(at, bytes))
            end
            return frame(at, bytes):le_uint()
        end
    end)
end

-- Wireshark has no table for control subtypes, so this runs after its own 802.11 dissector.
function rollcall.dissector(packet, info, tree)
    local control, kind = frame_control(), type_and_subtype()
    if not control or not kind then
        return
    end
    local frame = packet(control.offset):tvb()
    local name, code_offset = identify(kind.value, frame)
    if not name then
        return
    end
    local branch = tree:add(rollcall, frame())
    branch:add(fields.kind, frame(0, 1), name)
    branch:add_le(fields.duration, frame(2, 2))
    branch:add(fields.receiver, frame(4, 6))
    if code_offset then
        branch:add(fields.code, frame(code_offset, 1))
    end
    if kind.value == DATA or kind.value == QOS_DATA then
        branch:add(fields.destination, frame(16, 6))
    end
    if BODIES[name] and frame(4, 6):bytes():tohex() ~= FIRST_RELEASE_REPAIR then
        add_body(branch, name, frame, kind.value ~= QOS_DATA and 0 or is_set(padded_flag) and 4 or 2)
    end
    info.cols.protocol = "Rollcall"
    info.cols.info = name .. ", Duration=" .. frame(2, 2):le_uint()
end

function message.dissector(payload, info, tree)
    if payload:len() < 3 then
        return 0
    end
    tree:add(message, payload()):add(serial, payload(0, 3))
    info.cols.protocol = "Rollcall"
    info.cols.info = "message " .. payload(0, 3):uint()
    return payload:len()
end

register_postdissector(rollcall)
DissectorTable.get("ethertype"):add(0x88b5, message)
