"""`pipemargin listen`."""

from collections.abc import Callable
from typing import Any

import click

from service.cli.calculate import parameter_option, refusals_reported, split
from service.cli.operate import log_to_stderr, opened_database, setup_reported

_USUAL_TOPIC = "pipemargin/readings/#"
# As the parameters of POST /v1/readings.
_READING_FLAGS = {
    "good_quality": "The flags that mean a good reading, such as 0.",
    "pressure_unit": "Where neither the message nor the segment names one.",
    "temperature_unit": "The same.",
    "timezone": "Of times that have no offset.",
    "date_order": "Of day, month and year.",
    "decimal": "The mark in numbers that come as text.",
    "on_conflict": "replace overwrites another value at a stored time.",
}


def _option(name: str, variable: str, *names: str, **settings: Any) -> Callable[[Any], Any]:
    return click.option(
        name, *names, envvar=f"PIPEMARGIN_MQTT_{variable}", show_envvar=True, **settings
    )


def _reading_options(command: Callable[..., None]) -> Callable[..., None]:
    for name, about in reversed(_READING_FLAGS.items()):
        command = click.option(f"--{name.replace('_', '-')}", help=about)(command)
    return command


@click.command()
@_option("--broker", "URL", required=True, help="mqtt://HOST, or mqtts://USER@HOST for TLS.")
@_option(
    "--topic",
    "TOPIC",
    "topics",
    multiple=True,
    help=f"For JSON and bare numbers. [default: {_USUAL_TOPIC}, or none with --sparkplug]",
)
@_option("--sparkplug", "SPARKPLUG", metavar="HOST_ID", help="Be the Sparkplug B host of this id.")
@_option(
    "--client-id",
    "CLIENT_ID",
    default="pipemargin",
    show_default=True,
    help="The broker keeps messages under it while nobody listens.",
)
@_option("--ca-file", "CA_FILE", help="A private authority for TLS.")
@_option("--cert-file", "CERT_FILE", help="Our own certificate, if the broker asks for one.")
@_option("--key-file", "KEY_FILE", help="Its key, unless that is in the same file.")
@_reading_options
@parameter_option
def listen(
    broker: str,
    topics: tuple[str, ...],
    sparkplug: str | None,
    client_id: str,
    ca_file: str | None,
    cert_file: str | None,
    key_file: str | None,
    parameters: tuple[str, ...],
    **reading_flags: str | None,
) -> None:
    """Store tagged readings from an MQTT broker. The password is PIPEMARGIN_MQTT_PASSWORD."""
    from service.jobs import listener
    from service.jobs.broker import Broker, MqttSession
    from service.jobs.sparkplug_session import SparkplugSession
    from service.operations.gateways.schemas import TaggedQuery
    from service.operations.workspace import Workspace
    from service.schemas.queries import load_query

    flags = [(name, [text]) for name, text in reading_flags.items() if text is not None]
    with refusals_reported():
        upload = load_query(TaggedQuery(), [*flags, *split(parameters)])
    if upload.delivery.dry_run:
        raise click.UsageError("A dry run would acknowledge messages and keep none.")
    workspace = Workspace(opened_database())
    log_to_stderr()
    address = Broker(broker, ca_file, cert_file, key_file)
    sessions: list[MqttSession] = []
    with setup_reported():
        if topics or sparkplug is None:
            writer = listener.MessageWriter(workspace, upload)
            sessions.append(
                listener.TopicSession(writer, address, client_id, topics or [_USUAL_TOPIC])
            )
        if sparkplug is not None:
            # Its session is clean, so under the same id it would wipe what the broker has kept.
            own_id = f"{client_id}-{sparkplug}"
            writer = listener.MessageWriter(workspace, upload)
            sessions.append(SparkplugSession(writer, address, own_id, sparkplug))
        listener.listen(sessions)
