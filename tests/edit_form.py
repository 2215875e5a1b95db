"""A segment's edit form and the step that confirms a form, as a browser would send them."""

from html.parser import HTMLParser

from werkzeug.datastructures import MultiDict


class _HiddenFields(HTMLParser):
    def __init__(self, text):
        super().__init__()
        self.fields = MultiDict()
        self.feed(text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if attrs.get("type") == "hidden":
            self.fields.add(attrs["name"], attrs["value"])


def confirmed(client, reply):
    """Press "Store it" if the reply is the page that asks for that."""
    fields = _HiddenFields(reply.text).fields
    return client.post(reply.request.full_path, data=fields) if "confirmed" in fields else reply


class EditForm(HTMLParser):
    def __init__(self, client, segment_id="a", units="si"):
        super().__init__()
        self.client, self.path = client, f"/segments/{segment_id}/edit"
        self._show(client.get(self.path, query_string={"units": units}))

    def _show(self, reply):
        self.values, self.text = {}, reply.text
        self.feed(reply.text)

    def handle_starttag(self, tag, attrs):
        attrs = dict(attrs)
        if tag == "input":
            self.values[attrs["name"]] = attrs.get("value", "").replace("\n", "")
        elif tag == "select":
            self._select = attrs["name"]
        elif tag == "option" and ("selected" in attrs or self._select not in self.values):
            self.values[self._select] = attrs.get("value", "")

    def save(self, typed):
        """Send the form, and return the status. A refused form is shown again."""
        reply = self.client.post(self.path, data=self.values | typed)
        reply = confirmed(self.client, reply)
        if reply.status_code != 303:
            self._show(reply)
        return reply.status_code
