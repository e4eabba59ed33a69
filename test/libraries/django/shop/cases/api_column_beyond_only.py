from rest_framework import generics, serializers
from shop.clients import answer_of
from shop.models import Book


class Shown(serializers.ModelSerializer):
    class Meta:
        model = Book
        fields = ["title", "stock"]


class View(generics.ListAPIView):
    queryset = Book.objects.only("title")
    serializer_class = Shown


def api_column_beyond_only():
    return answer_of(View.as_view())
