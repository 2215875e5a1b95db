"""Who may do what."""

import ipaddress
from collections.abc import Callable
from dataclasses import replace
from functools import lru_cache
from typing import Any, Literal, TypeVar
from urllib.parse import urlsplit

from flask import current_app, g, request

from service.http.context import app_state
from service.problems import RefusalError
from service.store.queries.keys import digest_of, id_of
from service.store.request_lookup import look_up_request

Scope = Literal["public", "read", "write"]
View = TypeVar("View", bound=Callable[..., Any])
KEY_COOKIE = "pipemargin_key"
_SAFE_METHODS = ("GET", "HEAD", "OPTIONS")
_PROXY_HEADERS = ("HTTP_FORWARDED", "HTTP_X_FORWARDED_FOR", "HTTP_X_REAL_IP")


def needs(scope: Scope) -> Callable[[View], View]:
    """Mark a view with the scope of API key that it requires.

    A view with no such mark needs a write key.
    """

    def mark(view: View) -> View:
        vars(view)["scope"] = scope
        return view

    return mark


@lru_cache(maxsize=256)
def is_loopback(host: str) -> bool:
    """Tell whether a host's name or address is this machine's own, such as localhost."""
    try:
        return host.lower() == "localhost" or ipaddress.ip_address(host.strip("[]")).is_loopback
    except ValueError:
        return False


def check_access() -> None:
    """Refuse a request that lacks the API key its view needs, or is a cross-site write.

    While no key exists, only this machine is served. It also prepares the request's workspace, with
    the segment's revision or the key's name.
    """
    scope = _scope_needed()
    is_safe = request.method in _SAFE_METHODS
    # Probes and assets must not wait for the database. Keys are never deleted, so a yes is final.
    if scope == "public" and is_safe and (app_state().has_keys or _is_local()):
        return
    kind, _, bearer = request.environ.get("HTTP_AUTHORIZATION", "").partition(" ")
    is_bearer = kind.lower() == "bearer"
    key = bearer.strip() if is_bearer else request.cookies.get(KEY_COOKIE, "")
    segment_id = (request.view_args or {}).get("segment_id", "")
    shared = app_state().workspace
    has_keys, granted, revision, key_name = look_up_request(shared.database, key, segment_id)
    if is_safe:
        g.workspace = replace(shared, revisions={segment_id: revision})
    elif granted:
        g.workspace = replace(shared, key_name=key_name, key_id=id_of(digest_of(key)))
    app_state().has_keys = has_keys
    if not (has_keys or _is_local()):
        raise RefusalError(
            403,
            "With no API key made, the service answers only this machine, at localhost. "
            "Make one with `pipemargin keys create`.",
        )
    if has_keys and scope != "public" and granted is None:
        trouble = "The API key is unknown or revoked." if key else "An API key is needed."
        raise RefusalError(401, f"{trouble} Send the header Authorization: Bearer KEY.")
    if not (is_safe or (is_bearer and granted)):
        _refuse_cross_site(needs_proof=granted is not None)
    if has_keys and scope == "write" and granted != "write":
        raise RefusalError(403, "This key may only read. Use one with the write scope.")


def _scope_needed() -> str:
    if request.endpoint is None or request.endpoint.endswith("static"):
        return "public"
    return getattr(current_app.view_functions[request.endpoint], "scope", "write")


def _is_local() -> bool:
    """Tell whether the request comes straight from this machine.

    A foreign Host header on a loopback connection is a proxy, or DNS rebinding.
    """
    environ = request.environ
    host = environ.get("HTTP_HOST", "localhost")
    name = host if host.endswith("]") else host.rsplit(":", 1)[0]
    is_proxied = any(header in environ for header in _PROXY_HEADERS)
    return is_loopback(environ.get("REMOTE_ADDR", "")) and is_loopback(name) and not is_proxied


def _refuse_cross_site(needs_proof: bool) -> None:
    """Refuse a request that a page on another site has sent.

    Browsers state where a request comes from, and pages cannot forge that.
    """
    site, origin = request.headers.get("Sec-Fetch-Site"), request.headers.get("Origin")
    if site:
        is_own = site in ("same-origin", "none")
    else:
        is_own = _authority(origin) == request.host if origin else not needs_proof
    if not is_own:
        raise RefusalError(403, "A page on another site may not send this request.")


def _authority(origin: str) -> str:
    try:
        return urlsplit(origin).netloc
    except ValueError:
        return ""
