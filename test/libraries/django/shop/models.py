from django.db import models


class Setting(models.Model):
    name = models.CharField(max_length=80, primary_key=True)
    content = models.CharField(max_length=80)

    class Meta:
        db_table = "settings"


class Author(models.Model):
    name = models.CharField(max_length=80)

    class Meta:
        db_table = "authors"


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
