-- Names Rollcall's own 802.11 frames in Wireshark. Load it with `wireshark -X lua_script:rollcall.lua`,
-- or copy it into the personal Lua plugins folder. The manual's page on frames has the layouts.

local rollcall = Proto("rollcall", "Rollcall")
local message = Proto("rollcall_message", "Rollcall simulated message")

local fields = {
    kind = ProtoField.string("rollcall.kind", "Kind"),
    duration = ProtoField.uint16("rollcall.duration", "Duration (microseconds)"),
    receiver = ProtoField.ether("rollcall.ra", "Receiver address"),
    code = ProtoField.uint8("rollcall.code", "Code"),
}
rollcall.fields = fields

local serial = ProtoField.uint24("rollcall_message.serial", "Serial number")
message.fields = { serial }

local frame_control = Field.new("wlan.fc")
local type_and_subtype = Field.new("wlan.fc.type_subtype")
local padded_flag = Field.new("radiotap.flags.datapad")
local fcs_flag = Field.new("radiotap.flags.fcs")

local RAK, CODED_CONTROL, RTS, CTS, DATA, ACTION = 0x10, 0x11, 0x1b, 0x1c, 0x20, 0x0d
local CONCEALED_NAMES = { ["035243FFFFFF"] = "concealed-data", ["035243FFFFFE"] = "repair" }
local VENDOR_PREFIX = 0x7f3aa3f8 -- the vendor category, and our company ID
local FIRST_USER_CODE = 128
local CONTROL_NAMES = {
    [1] = "ncts", [2] = "nak", [3] = "conflict", [64] = "poll", [65] = "roster", [66] = "chain-rak", [67] = "chain-ack",
    [68] = "call", [69] = "answer", [70] = "clear", [71] = "vanguard", [72] = "listing-rts", [73] = "ack-order",
    [74] = "inquiry", [75] = "receipt", [76] = "reserve",
}
local ACTION_NAMES = {
    [1] = "sequence-reset", [2] = "join", [3] = "leave", [4] = "appoint", [5] = "election", [6] = "poll-request",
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
    elseif kind == DATA and frame:len() >= 24 then
        return CONCEALED_NAMES[frame(4, 6):bytes():tohex()]
    elseif kind == ACTION and frame:len() > 28 and frame(24, 4):uint() == VENDOR_PREFIX then
        return name_of(frame(28, 1):uint(), ACTION_NAMES, "action"), 28
    end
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
