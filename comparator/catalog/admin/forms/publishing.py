"""A publisher's decisions."""

from django import forms
from django.utils.translation import gettext_lazy as _


class PublishForm(forms.Form):
    replacing = forms.IntegerField(required=False, widget=forms.HiddenInput)
    checked = forms.BooleanField(label=_("I have held each warning against the document"))


class WithdrawForm(forms.Form):
    reason = forms.CharField(label=_("Why"), max_length=200, help_text=_("It goes in the change log."))
