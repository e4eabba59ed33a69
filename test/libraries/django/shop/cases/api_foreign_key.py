from rest_framework import generics, serializers
from shop.clients import answer_of
from shop.models import Book


class Shown(serializers.ModelSerializer):
    class Meta:
        model = Book
        fields = "__all__"


class View(generics.ListAPIView):
    queryset = Book.objects.all()
    serializer_class = Shown


def api_foreign_key():
    return answer_of(View.as_view())
