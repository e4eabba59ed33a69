from rest_framework import generics, serializers
from shop.clients import answer_of
from shop.models import Book


class Shown(serializers.ModelSerializer):
    class Meta:
        model = Book
        fields = ["reviews"]


class View(generics.ListAPIView):
    queryset = Book.objects.all()
    serializer_class = Shown

    def get_queryset(self):
        return super().get_queryset().prefetch_related("reviews")


def api_reverse_keys_prefetched():
    return answer_of(View.as_view())
