from django.db import models
from django.utils.functional import cached_property


class Setting(models.Model):
    name = models.CharField(max_length=80, primary_key=True)
    content = models.CharField(max_length=80)

    class Meta:
        db_table = "settings"


class Author(models.Model):
    name = models.CharField(max_length=80)

    class Meta:
        db_table = "authors"

    def count_books(self):
        return Book.objects.filter(author=self).count()

    book_count = property(count_books)

    @cached_property
    def titles(self):
        return list(self.books.values_list("title", flat=True))


class Book(models.Model):
    title = models.CharField(max_length=80)
    stock = models.IntegerField()
    author = models.ForeignKey(Author, on_delete=models.CASCADE, related_name="books")

    class Meta:
        db_table = "books"


class Review(models.Model):
    stars = models.IntegerField()
    book = models.ForeignKey(Book, on_delete=models.CASCADE, related_name="reviews")

    class Meta:
        db_table = "reviews"
        ordering = ["stars"]

    def __str__(self):
        return f"{self.stars} for {self.book.title}"
