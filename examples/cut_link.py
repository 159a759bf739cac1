#!/usr/bin/env python3
"""Cuts a link of a running network, and restores it after a while. It needs nothing but Python 3.

    ./rollcall testbed examples/live.yaml --app-ports 9000 --control 0
    examples/cut_link.py 'http://127.0.0.1:PORT/?token=TOKEN' ap seat1 --seconds 2 --save run.json

Copy the class Network into your own tests. docs/control.md lists the requests.
"""

import argparse
import json
import sys
import time
import urllib.error
import urllib.parse
import urllib.request


class Network:
    """The control port at the address that Rollcall printed."""

    def __init__(self, url):
        parts = urllib.parse.urlsplit(url if "://" in url else f"http://{url}")
        self.base = f"{parts.scheme}://{parts.netloc}"
        self.token = urllib.parse.parse_qs(parts.query).get("token", [""])[0]
        # A proxy from the environment must not see the token.
        self.opener = urllib.request.build_opener(urllib.request.ProxyHandler({}))

    def call(self, path, body=None):
        """Makes a GET, or with a body a POST, and returns the answer's text."""
        request = urllib.request.Request(
            self.base + path,
            data=None if body is None else json.dumps(body).encode(),
            headers={"Authorization": f"Bearer {self.token}", "Content-Type": "application/json"},
        )
        try:
            with self.opener.open(request, timeout=60) as answer:
                return answer.read().decode()
        except urllib.error.HTTPError as refusal:
            raise ValueError(json.load(refusal)["error"]) from None

    def state(self):
        return json.loads(self.call("/state"))

    def event(self, **entry):
        """Carries out an entry of a scenario's events, and returns its simulated time."""
        return json.loads(self.call("/events", entry))["at_s"]

    def set_loss(self, one, other, loss):
        """Sets the loss of both directions: 1 cuts the link, and 0 restores it."""
        links = [{"from": one, "to": other, "loss": loss}, {"from": other, "to": one, "loss": loss}]
        return self.event(set={"channel.links": links})


def main():
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("url", help="the address that Rollcall printed, with its token")
    parser.add_argument("one", help="a station")
    parser.add_argument("other", help="another station")
    parser.add_argument("--seconds", type=float, default=2, help="how long the link stays cut")
    parser.add_argument("--save", metavar="FILE", help="write the run so far, for `rollcall run FILE`")
    arguments = parser.parse_args()

    network = Network(arguments.url)
    print(f"cut at {network.set_loss(arguments.one, arguments.other, 1):.3f} s, Unix time {time.time():.3f}", flush=True)
    try:
        time.sleep(arguments.seconds)
    finally:
        print(f"restored at {network.set_loss(arguments.one, arguments.other, 0):.3f} s, Unix time {time.time():.3f}")
    for station in network.state()["stations"]:
        print(f"{station['name']}: {station['delivered']} delivered, {station['failed']} failed")
    if arguments.save:
        scenario = network.call("/scenario?until=now")
        with open(arguments.save, "w", encoding="utf-8") as file:
            file.write(scenario)


if __name__ == "__main__":
    try:
        main()
    except (OSError, ValueError) as error:
        sys.exit(f"cut_link.py: {error}")
