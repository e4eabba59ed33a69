from django import forms
from shop.models import Review


class ReviewForm(forms.Form):
    review = forms.ModelChoiceField(Review.objects.all())


def form_choices():
    return ReviewForm().as_p()
