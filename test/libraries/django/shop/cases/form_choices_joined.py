from django import forms
from shop.models import Review


class ReviewForm(forms.Form):
    review = forms.ModelChoiceField(Review.objects.select_related("book"))


def form_choices_joined():
    return ReviewForm().as_p()
