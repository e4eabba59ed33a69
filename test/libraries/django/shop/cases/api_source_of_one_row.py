from rest_framework import generics, serializers
from shop.clients import answer_of
from shop.models import Book


class Shown(serializers.ModelSerializer):
    writer = serializers.CharField(source="author.name")

    class Meta:
        model = Book
        fields = ["writer"]


class View(generics.RetrieveAPIView):
    queryset = Book.objects.all()
    serializer_class = Shown


def api_source_of_one_row():
    return answer_of(View.as_view(), pk=1)
