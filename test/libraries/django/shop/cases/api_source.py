from rest_framework import generics, serializers
from shop.clients import answer_of
from shop.models import Book


class Shown(serializers.ModelSerializer):
    writer = serializers.IntegerField(source="author.id")

    class Meta:
        model = Book
        fields = ["writer"]


class View(generics.ListAPIView):
    queryset = Book.objects.all()
    serializer_class = Shown


def api_source():
    return answer_of(View.as_view())
