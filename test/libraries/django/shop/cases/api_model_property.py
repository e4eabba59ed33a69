from rest_framework import generics, serializers
from shop.clients import answer_of
from shop.models import Author


class Shown(serializers.ModelSerializer):
    class Meta:
        model = Author
        fields = ["book_count"]


class View(generics.ListAPIView):
    queryset = Author.objects.all()
    serializer_class = Shown


def api_model_property():
    return answer_of(View.as_view())
