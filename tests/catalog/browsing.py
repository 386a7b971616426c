"""Using the admin through Django's test client as a browser would: forms are sent as they were drawn."""

import re
from html import unescape
from html.parser import HTMLParser

from django.core.files.uploadedfile import SimpleUploadedFile
from django.urls import reverse

from comparator.catalog.admin.workspace import row_url


class FormValues(HTMLParser):
    def __init__(self, html):
        super().__init__()
        self.values, self._textarea, self._select = {}, None, None
        self.feed(html)

    def handle_starttag(self, tag, attributes):
        attributes = dict(attributes)
        name, value, kind = attributes.get("name"), attributes.get("value"), attributes.get("type")
        if tag == "input" and kind == "checkbox":
            if "checked" in attributes:
                self.values.setdefault(name, []).append(value or "on")
        elif tag == "input" and name == "_selected_action":
            self.values.setdefault(name, []).append(value)
        elif tag == "input" and kind not in ("submit", "file"):
            self.values[name] = value or ""
        elif tag == "textarea":
            self._textarea, self.values[name] = name, ""
        elif tag == "select":
            self._select = name
        elif tag == "option" and ("selected" in attributes or self._select not in self.values):
            self.values[self._select] = value

    def handle_data(self, data):
        if self._textarea:
            self.values[self._textarea] += data.removeprefix("\n")

    def handle_endtag(self, tag):
        self._textarea = None


class Form:
    """The form of a page, as it was when the page was opened."""

    def __init__(self, client, url, page=None):
        self.client, self.url, self.page = client, url, page or client.get(url)
        assert self.page.status_code == 200
        self.values = {name: value for name, value in FormValues(self.page.text).values.items() if name}

    def send(self, changes=None, *, url=None, **more):
        return self.client.post(url or self.url, self.values | (changes or {}) | more, follow=True)


def form_of(response):
    return Form(response.client, address(response), response)


def act(client, url, action, rows, *, whole_list=False):
    """Tick the rows, choose the action and press Go. Returns the form that asks for confirmation."""
    choice = {"action": action, "index": 0, "select_across": int(whole_list)}
    return Form(client, url, client.post(url, choice | {"_selected_action": [row.pk for row in rows]}))


def edit(client, row):
    return Form(client, row_url(type(row), row.pk))


def add_url(model, version):
    query = {"_changelist_filters": f"version={version.pk}"}
    return reverse(f"admin:catalog_{model._meta.model_name}_add", query=query)


def delete_url(record):
    return reverse(f"admin:catalog_{record._meta.model_name}_delete", args=[record.pk])


def address(response):
    return response.request["PATH_INFO"]


def file(name, contents):
    return SimpleUploadedFile(name, contents.encode() if isinstance(contents, str) else contents)


def words(response):
    """What a person reads on the page."""
    return " ".join(unescape(re.sub(r"<[^>]*>", " ", response.text)).split())


def field_errors(response):
    return {name: " ".join(errors) for name, errors in response.context["adminform"].form.errors.items()}
