#!/usr/bin/python3
"""Scapy as a parser for `rollcall fuzz --parser`. On Debian or Ubuntu, install python3-scapy.

It reads a capture from standard input, and prints what Scapy makes of each frame under the names of `decode --json`.
"""
import json
import sys

from scapy.layers import dot11
from scapy.layers.dot11 import Dot11, Dot11Elt, Dot11FCS, Dot11QoS, RadioTap
from scapy.utils import RawPcapReader

FLAGS = ["to_ds", "from_ds", "more_fragments", "retry", "power_management", "more_data", "protected", "order"]

# The management bodies whose fixed fields are followed by elements, and their fields: ours, then Scapy's.
BODIES = {
    dot11.Dot11Beacon: {"timestamp": "timestamp", "beacon_interval": "beacon_interval"},
    dot11.Dot11ProbeResp: {"timestamp": "timestamp", "beacon_interval": "beacon_interval"},
    dot11.Dot11ProbeReq: {},
    dot11.Dot11AssoReq: {"listen_interval": "listen_interval"},
    dot11.Dot11ReassoReq: {"listen_interval": "listen_interval", "current_ap": "current_AP"},
    dot11.Dot11AssoResp: {"status": "status"},
    dot11.Dot11ReassoResp: {"status": "status"},
    dot11.Dot11Auth: {"algorithm": "algo", "transaction": "seqnum", "status": "status"},
    dot11.Dot11Disas: {"reason": "reason"},
    dot11.Dot11Deauth: {"reason": "reason"},
}


def header(frame):
    fields = {"type": frame.type, "subtype": frame.subtype}
    fields.update({name: bool(int(frame.FCfield) >> bit & 1) for bit, name in enumerate(FLAGS)})
    fields.update(ra=frame.addr1, ta=frame.addr2, address3=frame.addr3, address4=frame.addr4)
    if frame.SC is not None:
        fields.update(fragment=frame.SC & 15, sequence=frame.SC >> 4)
    if Dot11QoS in frame:
        fields["tid"] = frame[Dot11QoS].TID
    return fields


def management(frame):
    body = frame.payload
    if type(body) not in BODIES:
        return {}
    fields = {ours: getattr(body, theirs) for ours, theirs in BODIES[type(body)].items()}
    elements = [layer for layer in body.iterpayloads() if isinstance(layer, Dot11Elt)]
    fields["elements"] = [{"id": element.ID} for element in elements]
    return fields


def describe(record):
    packet = RadioTap(record)
    frame = packet.payload
    if not isinstance(frame, Dot11):
        return {"error": "Scapy finds no frame"}
    radio = {"signal": packet.dBm_AntSignal, "tsft": packet.mac_timestamp}
    fcs = "absent"
    if isinstance(frame, Dot11FCS):
        fcs = "good" if frame.compute_fcs(frame.original[:-4]) == frame.original[-4:] else "bad"
    return {"radio": radio, "fcs": fcs, **header(frame), **management(frame)}


for record, _ in RawPcapReader(sys.stdin.buffer):
    try:
        line = describe(record)
    except Exception as error:  # Scapy's way to reject a frame.
        line = {"error": repr(error)}
    print(json.dumps(line))
