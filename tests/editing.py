"""Sends requests to a running editor, as its page does."""

import http.client
import json
from urllib.parse import urlsplit


def request(address, path="/", body=None, headers=None, query=None):
    """The status, the body and the headers of the reply."""
    url = urlsplit(address)
    connection = http.client.HTTPConnection(url.hostname, url.port, timeout=120)
    target = f"{path}?{url.query if query is None else query}"
    connection.request("GET" if body is None else "POST", target, body, headers or {})
    with connection.getresponse() as reply:
        return reply.status, reply.read(), reply.headers


def ask(address, action, **body):
    status, data, _ = request(address, f"/{action}", json.dumps(body))
    return status, json.loads(data)
