// The work of examples/cell.yaml, hidden.yaml and grid.yaml, and of uplink.yaml on 802.11ax, done by ns-3 3.37.
// It prints one line of JSON.

#include <ns3/core-module.h>
#include <ns3/mobility-module.h>
#include <ns3/network-module.h>
#include <ns3/wifi-module.h>

#include <cmath>
#include <cstdio>
#include <string>
#include <unordered_map>
#include <vector>

using namespace ns3;

namespace {

constexpr double RANGE_METRES = 250;
constexpr uint32_t LLC_SNAP_BYTES = 8; // counted in a scenario's size; ns-3's device adds them itself
constexpr uint16_t ETHERTYPE = 0x88b5; // IEEE 802 local experimental
constexpr int BROADCAST = -1;

struct Options {
    std::string scenario = "cell";
    uint32_t count = 0;
    uint32_t senders = 0;
    double duration = 10;
    double rate = 10;
    bool rts = false;
    uint32_t seed = 1;
    std::string errorModel = "Nist";
    std::string pcap;
};

struct Flow {
    uint32_t from;
    int to;           // a station's index, or BROADCAST
    double perSecond; // of a Poisson source; 0 means saturated
};

struct Scenario {
    WifiStandard standard;
    std::string dataMode;
    std::string controlMode;
    uint32_t msduBytes;
    uint32_t observer; // the station at which a capture is taken
    std::vector<Vector> places = {};
    std::vector<Flow> flows = {};
    bool hasAccessPoint = false; // which is the first station
    uint32_t backlog = 2;        // of a saturated source: its queue never runs dry, and refuses nothing
    double startSeconds = 0;
};

Scenario cell(const Options& options) {
    Scenario s{WIFI_STANDARD_80211a, "OfdmRate54Mbps", "OfdmRate24Mbps", 1500, 0};
    uint32_t count = options.count ? options.count : 10;
    for (uint32_t i = 0; i < count; i++) {
        double angle = 2 * M_PI * i / count;
        s.places.emplace_back(std::cos(angle), std::sin(angle), 0);
        if (options.senders == 0 || i < options.senders) {
            s.flows.push_back({i, int((i + 1) % count), 0});
        }
    }
    return s;
}

Scenario uplink(const Options& options) {
    Scenario s{WIFI_STANDARD_80211ax, "HeMcs7", "OfdmRate24Mbps", 1500, 0, {Vector(0, 0, 0)}};
    s.hasAccessPoint = true;
    s.backlog = 64; // the block ack window; a longer queue would only slow ns-3
    s.startSeconds = 0.5;
    uint32_t count = options.count ? options.count : 10;
    for (uint32_t i = 0; i < count; i++) {
        double angle = 2 * M_PI * i / count;
        s.places.emplace_back(std::cos(angle), std::sin(angle), 0);
        s.flows.push_back({i + 1, 0, 0});
    }
    return s;
}

Scenario hidden() {
    Scenario s{WIFI_STANDARD_80211a, "OfdmRate6Mbps", "OfdmRate6Mbps", 1000, 1};
    s.places = {Vector(-200, 0, 0), Vector(0, 0, 0), Vector(200, 0, 0)};
    s.flows = {{0, 1, 0}, {2, 1, 0}};
    return s;
}

Scenario grid(const Options& options) {
    Scenario s{WIFI_STANDARD_80211b, "DsssRate2Mbps", "DsssRate1Mbps", 512, 0};
    uint32_t count = options.count ? options.count : 100;
    auto side = uint32_t(std::ceil(std::sqrt(count)));
    for (uint32_t i = 0; i < count; i++) {
        s.places.emplace_back(100.0 * (i % side), 100.0 * (i / side), 0);
        s.flows.push_back({i, BROADCAST, options.rate});
    }
    return s;
}

// Follows each message, by its packet's uid, from acceptance to outcome.
class Ledger {
  public:
    void onOffered(uint64_t uid, uint32_t audience) { messages[uid].audience = audience; }
    void onDelivered(uint64_t uid) { messages.at(uid).made++; }
    void onFinished(uint64_t uid) { messages.at(uid).finished = true; }
    void onTransmission() { transmissions++; }

    void print(uint32_t msduBytes, double seconds) const {
        double expected = 0, made = 0, complete = 0;
        for (const auto& [uid, message] : messages) {
            if (message.finished) {
                expected += message.audience;
                made += message.made;
                complete += message.made == message.audience;
            }
        }
        std::printf("{\"goodput_mbps\": %.4f, \"transmissions\": %llu, \"delivery_ratio\": %.5f}\n",
                    complete * msduBytes * 8 / seconds / 1e6, transmissions, expected ? made / expected : 0);
    }

  private:
    struct Message {
        uint32_t audience = 0;
        uint32_t made = 0;
        bool finished = false;
    };

    std::unordered_map<uint64_t, Message> messages;
    unsigned long long transmissions = 0;
};

// A packet socket on one device: the station's sink, and its source if it has a flow.
class Station {
  public:
    Station(Ptr<NetDevice> netDevice, Ledger& ledger) : device(DynamicCast<WifiNetDevice>(netDevice)), ledger(ledger) {
        address.SetSingleDevice(device->GetIfIndex());
        address.SetProtocol(ETHERTYPE);
        socket = Socket::CreateSocket(device->GetNode(), PacketSocketFactory::GetTypeId());
        socket->Bind(address);
        socket->SetRecvCallback(MakeCallback(&Station::onReadable, this));
        device->GetPhy()->TraceConnectWithoutContext("PhyTxBegin", MakeCallback(&Station::onTxBegin, this));
    }

    void saturate(Address to, const Scenario& s) {
        aim(to, s.msduBytes, 1);
        device->GetMac()->TraceConnectWithoutContext("AckedMpdu", MakeCallback(&Station::onUnicastEnd, this));
        device->GetMac()->TraceConnectWithoutContext("DroppedMpdu", MakeCallback(&Station::onGivenUp, this));
        for (uint32_t i = 0; i < s.backlog; i++) {
            Simulator::Schedule(Seconds(s.startSeconds), &Station::offer, this);
        }
    }

    void broadcast(double perSecond, uint32_t msduBytes, uint32_t neighbours) {
        aim(device->GetBroadcast(), msduBytes, neighbours);
        device->GetPhy()->TraceConnectWithoutContext("PhyTxEnd", MakeCallback(&Station::onBroadcastEnd, this));
        gapSeconds = CreateObjectWithAttributes<ExponentialRandomVariable>("Mean", DoubleValue(1 / perSecond));
        Simulator::Schedule(Seconds(gapSeconds->GetValue()), &Station::onArrival, this);
    }

  private:
    void aim(Address to, uint32_t msduBytes, uint32_t members) {
        address.SetPhysicalAddress(to);
        payloadBytes = msduBytes - LLC_SNAP_BYTES;
        audience = members;
    }

    void offer() {
        auto packet = Create<Packet>(payloadBytes);
        ledger.onOffered(packet->GetUid(), audience);
        socket->SendTo(packet, 0, address);
    }

    void onArrival() {
        offer();
        Simulator::Schedule(Seconds(gapSeconds->GetValue()), &Station::onArrival, this);
    }

    void onUnicastEnd(Ptr<const WifiMpdu> mpdu) {
        if (!mpdu->GetHeader().IsData()) {
            return;
        }
        ledger.onFinished(mpdu->GetPacket()->GetUid());
        Simulator::ScheduleNow(&Station::offer, this);
    }

    void onGivenUp(WifiMacDropReason, Ptr<const WifiMpdu> mpdu) { onUnicastEnd(mpdu); }
    void onBroadcastEnd(Ptr<const Packet> frame) { ledger.onFinished(frame->GetUid()); }
    void onTxBegin(Ptr<const Packet>, double) { ledger.onTransmission(); }
    void onReadable(Ptr<Socket>) { ledger.onDelivered(socket->Recv()->GetUid()); }

    Ptr<WifiNetDevice> device;
    Ledger& ledger;
    Ptr<Socket> socket;
    PacketSocketAddress address;
    Ptr<ExponentialRandomVariable> gapSeconds;
    uint32_t payloadBytes = 0;
    uint32_t audience = 0;
};

NetDeviceContainer buildRadios(const Scenario& s, const Options& options) {
    Config::SetDefault("ns3::WifiMacQueue::MaxSize", StringValue("200p"));
    Config::SetDefault("ns3::WifiMacQueue::MaxDelay", TimeValue(Seconds(options.duration + 1))); // no lifetime

    NodeContainer nodes(s.places.size());
    for (uint32_t i = 0; i < nodes.GetN(); i++) {
        auto place = CreateObject<ConstantPositionMobilityModel>();
        place->SetPosition(s.places[i]);
        nodes.Get(i)->AggregateObject(place);
    }
    PacketSocketHelper().Install(nodes);

    YansWifiChannelHelper disk;
    disk.SetPropagationDelay("ns3::ConstantSpeedPropagationDelayModel");
    disk.AddPropagationLoss("ns3::RangePropagationLossModel", "MaxRange", DoubleValue(RANGE_METRES));
    YansWifiPhyHelper phy;
    phy.SetChannel(disk.Create());
    phy.SetErrorRateModel("ns3::" + options.errorModel + "ErrorRateModel");

    WifiMacHelper mac;
    WifiHelper wifi;
    wifi.SetStandard(s.standard);
    wifi.SetRemoteStationManager("ns3::ConstantRateWifiManager",
                                 "DataMode", StringValue(s.dataMode),
                                 "NonUnicastMode", StringValue(s.hasAccessPoint ? "OfdmRate6Mbps" : s.dataMode),
                                 "ControlMode", StringValue(s.controlMode),
                                 "RtsCtsThreshold", UintegerValue(options.rts ? 0 : 65535),
                                 "MaxSsrc", UintegerValue(7),
                                 "MaxSlrc", UintegerValue(4));
    if (s.hasAccessPoint) {
        phy.Set("ChannelSettings", StringValue("{36, 20, BAND_5GHZ, 0}"));
        wifi.ConfigHeOptions("GuardInterval", TimeValue(NanoSeconds(800)));
    }
    NetDeviceContainer devices;
    for (uint32_t i = 0; i < nodes.GetN(); i++) {
        if (s.hasAccessPoint) {
            mac.SetType(i == 0 ? "ns3::ApWifiMac" : "ns3::StaWifiMac", "Ssid", SsidValue(Ssid("rollcall")));
        } else {
            mac.SetType("ns3::AdhocWifiMac", "QosSupported", BooleanValue(false));
        }
        devices.Add(wifi.Install(phy, mac, nodes.Get(i)));
    }

    if (!options.pcap.empty()) {
        phy.SetPcapDataLinkType(WifiPhyHelper::DLT_IEEE802_11_RADIO);
        phy.EnablePcap(options.pcap, devices.Get(s.observer), true, true);
    }
    return devices;
}

uint32_t neighbours(const Scenario& s, uint32_t station) {
    uint32_t inRange = 0;
    for (const Vector& place : s.places) {
        inRange += CalculateDistance(place, s.places[station]) <= RANGE_METRES;
    }
    return inRange - 1;
}

void run(const Scenario& s, const Options& options) {
    RngSeedManager::SetRun(options.seed);
    NetDeviceContainer devices = buildRadios(s, options);

    Ledger ledger;
    std::vector<Station> stations;
    stations.reserve(devices.GetN()); // callbacks hold each station's address
    for (uint32_t i = 0; i < devices.GetN(); i++) {
        stations.emplace_back(devices.Get(i), ledger);
    }
    for (const Flow& flow : s.flows) {
        if (flow.to == BROADCAST) {
            stations[flow.from].broadcast(flow.perSecond, s.msduBytes, neighbours(s, flow.from));
        } else {
            stations[flow.from].saturate(devices.Get(flow.to)->GetAddress(), s);
        }
    }

    Simulator::Stop(Seconds(options.duration));
    Simulator::Run();
    ledger.print(s.msduBytes, options.duration - s.startSeconds);
    Simulator::Destroy();
}

int usage(const char* problem) {
    std::fprintf(stderr, "%s (see --help)\n", problem);
    return 2;
}

} // namespace

int main(int argc, char** argv) {
    Options options;
    CommandLine line;
    line.AddValue("scenario", "cell, hidden, grid or uplink", options.scenario);
    line.AddValue("count", "stations of cell or grid, or senders of uplink; 0 keeps the scenario's own", options.count);
    line.AddValue("senders", "how many of cell's stations send; 0 means all", options.senders);
    line.AddValue("duration", "simulated seconds", options.duration);
    line.AddValue("rate", "messages a second from each station of grid", options.rate);
    line.AddValue("rts", "RTS/CTS before every unicast frame", options.rts);
    line.AddValue("seed", "ns-3's run number", options.seed);
    line.AddValue("error-model", "Nist, Yans or TableBased", options.errorModel);
    line.AddValue("pcap", "radiotap capture at the first station (hidden: the middle one)", options.pcap);
    line.Parse(argc, argv);

    if (options.count == 1 || options.duration <= 0 || options.rate <= 0) {
        return usage("count must be at least 2; duration and rate must be positive");
    }
    if (TypeId model; !TypeId::LookupByNameFailSafe("ns3::" + options.errorModel + "ErrorRateModel", &model)) {
        return usage("error-model must be Nist, Yans or TableBased");
    }
    if (options.scenario == "cell") {
        run(cell(options), options);
    } else if (options.scenario == "hidden") {
        run(hidden(), options);
    } else if (options.scenario == "grid") {
        run(grid(options), options);
    } else if (options.scenario == "uplink") {
        run(uplink(options), options);
    } else {
        return usage("scenario must be cell, hidden, grid or uplink");
    }
    return 0;
}
