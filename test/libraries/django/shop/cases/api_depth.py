from rest_framework import generics, serializers
from shop.clients import answer_of
from shop.models import Review


class Shown(serializers.ModelSerializer):
    class Meta:
        model = Review
        fields = ["book"]
        depth = 2


class View(generics.ListAPIView):
    queryset = Review.objects.select_related("book")
    serializer_class = Shown


def api_depth():
    return answer_of(View.as_view())
